package twostage.cli.options;

import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.terminal.TerminalProgress;
import twostage.lab.Engine;
import twostage.lab.Lab;

/** Where and how to compute. */
public final class LabOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most runs at once. Default: one per core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--engine",
      paramLabel = "fast|plain",
      description = "The plain engine is the slow definition of the fast one.")
  Engine engine = Engine.FAST;

  public @Mixin StoreOption store;

  @Option(names = "--fresh", description = "Compute everything again, whatever the store holds.")
  public boolean fresh;

  public Lab lab() {
    Lab lab =
        Lab.standard()
            .withThreads(threads)
            .withEngine(engine)
            .withStore(store.folder())
            .withProgress(new TerminalProgress());
    return fresh ? lab.fresh() : lab;
  }

  /** What decides which results count as stored, as arguments for another process. */
  public List<String> asArguments() {
    return List.of("--engine=" + engine, "--store=" + store.folder().toAbsolutePath());
  }
}
