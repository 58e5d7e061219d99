package twostage.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import twostage.InputException;
import twostage.cli.terminal.Terminal;
import twostage.figures.Figure;
import twostage.internal.files.OutputFiles;
import twostage.internal.files.TextFile;

@Command(
    description = "Write NAME.exp.kts, a small script to start from.",
    footer = "  twostage new my-question")
final class NewCommand implements Runnable {
  static final String TEMPLATE =
      """
      // A student, and what happens when its tutor's memory does not match it.

      val learner = rateModel {
          renditions = 250
          plasticity { alpha = 7 }
          tutor { tau = matched }
      }

      val tutors = sweep(learner) {
          vary(tutor.tau, doublings(from = 160.ms, count = 6))
          seeds = 3
      }

      figure("%s") {
          panel("A") { learningCurve(learner, inset = output(channel = 0)) }
          panel("B") { curve(tutors, lateError) }
      }

      claim("The matched tutor teaches this student") {
          measure("late error", learner.lateError) < learner.firstError / 4
      }
      """;

  @CommandLine.Parameters(
      paramLabel = "NAME",
      description = "The script's name, which its figure gets too.")
  String name;

  @Override
  public void run() {
    Path file = Path.of(name.endsWith(".exp.kts") ? name : name + ".exp.kts");
    String figure =
        Figure.named(file.getFileName().toString().replaceFirst("\\.exp\\.kts$", "")).name();
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(TextFile.name(file) + " exists already; choose another name");
    }
    OutputFiles.prepare(file.toAbsolutePath().resolveSibling(""));
    Terminal.list(List.of(OutputFiles.write(file, TEMPLATE.formatted(figure.replace("$", "\\$")))));
  }
}
