package twostage.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.Scripts;
import twostage.base.TextFile;
import twostage.cli.terminal.Installation;
import twostage.dsl.ScriptHost;
import twostage.internal.explorer.Explorer;
import twostage.internal.explorer.Start;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Sweep;

@Command(
    description =
        "Open a page in which the circuit relearns, or a learner is scored, as you drag its settings. Ctrl-C ends it.",
    footer = {"  twostage explore", "  twostage explore first.exp.kts --port 8123 --no-browser"})
final class ExploreCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description =
          "A script or a settings file whose experiments, learners and benchmarks to start from.")
  @Nullable Path file;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port on this computer. Default: any free one.")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Start> starts = own();
    if (file != null && starts.isEmpty() && learners().isEmpty() && benchmarks().isEmpty()) {
      throw new InputException(
          TextFile.name(file)
              + " names no experiment; give one a name, as in val learner = rateModel()");
    }
    Explorer explorer = new Explorer(port, this::own, ExploreCommand::bundled, this::scoring);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> IOUtils.closeQuietly(explorer::close)));
    URI address =
        file != null
                && starts.stream().noneMatch(start -> start.experiment().has(Keys.model))
                && (starts.isEmpty() || !learners().isEmpty())
            ? explorer.boardAddress()
            : explorer.address();
    System.out.println(address);
    if (!noBrowser) {
      browse(address);
    }
    System.err.println("The explorer is at that address. Ctrl-C ends it.");
    new CountDownLatch(1).await();
    return 0;
  }

  private static boolean isScript(Path file) {
    return file.toString().endsWith(".exp.kts");
  }

  /** A settings file with a protocol of its own cannot take the benchmarks. */
  private List<Candidate> learners() {
    return file == null
            || (!isScript(file)
                && own().stream()
                    .anyMatch(
                        start ->
                            start.experiment().has(Keys.model)
                                || start.experiment().phases().size() > 1))
        ? List.of()
        : Candidate.named(file.toString());
  }

  private List<Benchmark> benchmarks() {
    return file != null && isScript(file) ? Scripts.read(file, Benchmark.class) : List.of();
  }

  private Scoring scoring() {
    List<Candidate> learners = learners();
    return Scoring.of(
        Stream.concat(
                learners.stream(),
                Learners.builtInLearners().stream()
                    .map(Candidate::of)
                    .filter(
                        ours ->
                            learners.stream()
                                .noneMatch(own -> own.name().equalsIgnoreCase(ours.name()))))
            .toList(),
        benchmarks());
  }

  private List<Start> own() {
    return file == null
        ? List.of()
        : isScript(file)
            ? Start.in(new ScriptHost().load(file))
            : List.of(Start.of(String.valueOf(file.getFileName()), Experiment.fromFile(file)));
  }

  static List<Start> bundled() {
    Sweep starts = new ScriptHost().load(Installation.explorerScript()).sweep("starts");
    return IntStream.range(0, starts.bases().size())
        .mapToObj(k -> Start.of(starts.axis(0).label(k), starts.bases().get(k)))
        .toList();
  }

  /** Java's own way needs a display toolkit, which commands do without. */
  private static void browse(URI address) {
    String system = System.getProperty("os.name");
    List<String> opener =
        system.startsWith("Mac")
            ? List.of("open")
            : system.startsWith("Windows")
                ? List.of("rundll32", "url.dll,FileProtocolHandler")
                : List.of("xdg-open");
    try {
      new ProcessBuilder(Stream.concat(opener.stream(), Stream.of(address.toString())).toList())
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      System.err.println("No browser could be started; open the address yourself.");
    }
  }
}
