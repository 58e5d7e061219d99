package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.internal.runs.SingleRun;
import twostage.internal.runs.TheoryFiles;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.settings.Experiment;
import twostage.theory.Theory;

@Command(
    description =
        "Say whether a linear rate model will learn, how fast and for how long, without running it.",
    footer = "  twostage theory settings.properties --set 'feedback.delay=25 ms' --out late")
final class TheoryCommand implements Runnable {
  @CommandLine.Parameters(paramLabel = "FILE", description = "A settings file.")
  Path file;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Change a setting.")
  List<String> assignments = new ArrayList<>();

  @Mixin OutOption out;

  @Override
  public void run() {
    if (file.toString().endsWith(".kts")) {
      throw new InputException(
          TextFile.name(file)
              + " is a script; run it with 'twostage run', and use predictedCurve in it");
    }
    SingleRun.warmUp();
    Theory theory = Theory.of(new Overrides(assignments, false).applyTo(Experiment.fromFile(file)));
    CompletableFuture<List<String>> verdict = CompletableFuture.supplyAsync(theory::verdict);
    Terminal.list(TheoryFiles.write(file, theory, out.folder, Lab.standard().progress()));
    verdict.join().forEach(System.out::println);
  }
}
