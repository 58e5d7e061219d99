package twostage.internal.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.internal.files.NpyFile;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.world.World;
import twostage.world.run.Simulation;

/**
 * The state of unfinished runs and the evaluations of fits, each one file that is replaced whole.
 */
public final class Checkpoints {
  static final String RUNS = "checkpoints";
  static final String FITS = "fits";

  private static final String EVALUATIONS = "evaluations.npy";

  private final Path root;
  private final Consumer<String> warn;

  @FunctionalInterface
  private interface Decoder<T> {
    T decode(CheckedFiles bundle) throws DamagedException;
  }

  Checkpoints(Path root, Consumer<String> warn) {
    this.root = root;
    this.warn = warn;
  }

  /** Keeps a run's state. */
  public void save(RunKey key, World world, Simulation.Snapshot saved) {
    CheckedFiles bundle = EntryFormat.write(key, world, saved.soFar());
    EntryFormat.write(saved.state(), bundle);
    OutputFiles.write(file(key, saved.soFar().recording()), bundle::writeZip);
  }

  /** A run's last state. */
  public Optional<Simulation.Snapshot> load(RunKey key, World world, Recording recording) {
    return read(
        file(key, recording),
        bundle -> {
          Result soFar = EntryFormat.read(bundle, key, world);
          return new Simulation.Snapshot(soFar, EntryFormat.state(bundle, soFar.renditions()));
        });
  }

  /** Forgets the state of a run that has finished. */
  public void discard(RunKey key, Recording recording) {
    try {
      Files.deleteIfExists(file(key, recording));
    } catch (IOException e) {
      throw OutputFiles.failure(file(key, recording), e);
    }
  }

  /** Keeps what a fit has evaluated so far. */
  public void saveFit(String id, Matrix evaluations) {
    CheckedFiles bundle = new CheckedFiles();
    bundle.put(EVALUATIONS, NpyFile.write(evaluations));
    OutputFiles.write(root.resolve(FITS).resolve(id + ".zip"), bundle::writeZip);
  }

  /** What a fit had evaluated. */
  public Optional<Matrix> loadFit(String id) {
    return read(root.resolve(FITS).resolve(id + ".zip"), bundle -> bundle.matrix(EVALUATIONS));
  }

  private <T> Optional<T> read(Path file, Decoder<T> decoder) {
    try {
      return Files.exists(file)
          ? Optional.of(decoder.decode(CheckedFiles.readZip(file)))
          : Optional.empty();
    } catch (DamagedException e) {
      if (Files.exists(file)) {
        warn.accept(
            "the checkpoint %s is damaged (%s); starting over"
                .formatted(TextFile.name(file), e.getMessage()));
      }
      return Optional.empty();
    }
  }

  private Path file(RunKey key, Recording recording) {
    return root.resolve(RUNS).resolve(key.id() + "-" + Store.name(recording) + ".zip");
  }
}
