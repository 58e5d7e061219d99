package twostage.internal.store;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.TextFile;
import twostage.internal.setup.Setup;
import twostage.results.Result;

/** The ends of long phases and runs, from which longer runs go on. Each is one file. */
public final class StoredPasts {
  static final String FOLDER = "pasts";
  static final Pattern NAME = Pattern.compile("([0-9a-f]{32})-(\\d{1,9})-[0-9a-f]{12}\\.zip");

  /** A stored past: so many renditions of the runs whose settings so far have this hash. */
  public record Entry(String lineage, int renditions, Path file) {}

  private final Path folder;
  private final Consumer<String> warn;

  StoredPasts(Path root, Consumer<String> warn) {
    folder = root.resolve(FOLDER);
    this.warn = warn;
  }

  /** Keeps one, unless its window means are not known. */
  public void save(String lineage, Checkpoints.Saved past) {
    Result soFar = past.soFar();
    if (DoubleStream.of(soFar.windowMeans()).noneMatch(Double::isNaN)) {
      Bundle bundle = EntryFormat.write("", soFar);
      StateFormat.write(past.state(), bundle);
      OutputFiles.write(
          folder.resolve(
              "%s-%d-%s.zip".formatted(lineage, soFar.renditions(), Store.name(soFar.recording()))),
          bundle::writeZip);
    }
  }

  /** All that there are. */
  public List<Entry> longestFirst() {
    return Store.list(folder, NAME).stream()
        .flatMap(
            file ->
                NAME.matcher(String.valueOf(file.getFileName()))
                    .results()
                    .map(name -> new Entry(name.group(1), Integer.parseInt(name.group(2)), file)))
        .sorted(Comparator.comparingInt(entry -> -entry.renditions))
        .toList();
  }

  /** Reads one as the start of a run. A damaged one is reported, and passed over. */
  public Optional<Checkpoints.Saved> load(Entry entry, Setup setup) {
    try {
      Bundle bundle = Bundle.readZip(entry.file);
      Result soFar = EntryFormat.read(bundle, setup);
      return Optional.of(
          new Checkpoints.Saved(soFar, StateFormat.read(bundle, soFar.renditions())));
    } catch (DamagedException e) {
      warn.accept(
          "the stored past %s is damaged (%s); it is computed again"
              .formatted(TextFile.name(entry.file), e.getMessage()));
      return Optional.empty();
    }
  }
}
