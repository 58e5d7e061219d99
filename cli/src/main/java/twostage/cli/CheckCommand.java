package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Terminal;
import twostage.cli.work.Work;
import twostage.cli.work.WorkOptions;
import twostage.lab.Lab;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.settings.Keys;

@Command(
    description =
        "Check a script or a settings file without running it, and list its runs and which are stored. A learner of your own is tried out.",
    footer = "  twostage check figures/paper/figure3.exp.kts")
final class CheckCommand implements Runnable {
  @Mixin WorkOptions work;
  @Mixin LabOptions lab;

  @Override
  public void run() {
    Work asked = work.read(file -> {});
    Session session = asked.session(lab.lab());
    asked.plan(session);
    PrintWriter out = new PrintWriter(System.out, false, UTF_8);
    List<Run> runs = session.planned();
    int stored = 0;
    for (Run run : runs) {
      boolean isStored = !lab.fresh && session.isStored(run);
      stored += isStored ? 1 : 0;
      out.println((isStored ? "stored  " : "to run  ") + Terminal.describe(run));
    }
    asked.contents().forEach(out::println);
    Stream.concat(
            asked.learners().stream(),
            runs.stream().flatMap(run -> run.experiment().find(Keys.learner).stream()))
        .distinct()
        .map(Lab::check)
        .forEach(out::println);
    out.printf(
        "%d run%s: %d stored, %d to run%n",
        runs.size(), runs.size() == 1 ? "" : "s", stored, runs.size() - stored);
    out.flush();
  }
}
