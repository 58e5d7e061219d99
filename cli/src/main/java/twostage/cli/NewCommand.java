package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.cli.terminal.Terminal;
import twostage.figures.Figure;
import twostage.learners.Learner;
import twostage.settings.Keys;

@Command(
    description = "Write NAME.exp.kts, a small script to start from.",
    footer = {
      "  twostage new my-question",
      "  twostage new my-model --learner",
      "  twostage new my-model --from basalGanglia"
    })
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

  private static final String LEARNER =
      """
      // A model of the bird whose tutor slowly forgets its bias.
      val mine = learnerOf("%2$s") {
          can(NOISE, SHIFT, DEAFEN)
          val rate = parameter("rate", 0.004)
          val forgetting = parameter("forgetting", 0.001)
          val takeover = parameter("takeover", 0.0005)
          // A comparison needs bounds that owe nothing to the data. These are all shares per rendition.
          for (name in listOf("rate", "forgetting", "takeover")) fitBetween(name, 1e-6, 1)
          // All that the bird remembers from one rendition to the next must be state.
          val bias = state("bias")
          val student = state("student")
          val usualLoss = state("usualLoss")
          val tutor = draws("tutor")
          var tried = 0.0
          sing {
              tried = 40 * tutor.normal()
              steady(student[0] + bias[0] + tried)
          }
          learn { heard ->
              val loss = heard.penalty() + 1 - exp(-(heard.meanError() / 200).pow(2))
              student[0] += takeover * bias[0]
              bias[0] += rate * (usualLoss[0] - loss) * tried - forgetting * bias[0]
              usualLoss[0] += (loss - usualLoss[0]) / 50
          }
          split({ bias[0] }, { student[0] })
      }

      fun trained(model: Learner) = learnerModel(model) { days = 1; window { from = 100.ms; to = 110.ms } }
          .thenDays("noise", 3) { noise { penalty = 1; threshold = 50 } }
          .thenDays("no noise", 3) { noise { penalty = 0 } }
          .seeds(8)
      fun shown(model: Learner) = pitch(trained(model)).smoothed(100).called(model.name())

      figure("%1$s") {
          panel("A") { pitchCurve(shown(mine), shown(basalGanglia)) }
          panel("B") { pitchSplit(trained(mine)) }
      }
      """;

  @Option(
      names = "--learner",
      description = "Write a model of the bird of your own, in place of a question to the circuit.")
  boolean learner;

  @Option(
      names = "--from",
      paramLabel = "LEARNER",
      description = "Write a built-in learner as a script to edit: basalGanglia or leaky.")
  @Nullable String from;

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
    String text =
        from != null
            ? copy(from).replace("\"NAME\"", '"' + learnerName(figure) + '"')
            : (learner ? LEARNER : TEMPLATE)
                .formatted(figure.replace("$", "\\$"), learnerName(figure));
    OutputFiles.prepare(file.toAbsolutePath().resolveSibling(""));
    Terminal.list(List.of(OutputFiles.write(file, text)));
  }

  private static String copy(String builtIn) {
    Learner model = Keys.learner.parse(builtIn, Path.of(""));
    URL script =
        model.source().isPresent()
            ? null
            : NewCommand.class.getResource("learners/" + model + ".kts");
    if (script == null) {
      throw new InputException(
          "there is no copy of %1$s to edit; write a variant of it, as in val mine = %1$s.variant(\"mine\") { … }"
              .formatted(model));
    }
    try {
      return IOUtils.toString(script, UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The figure's name, if a learner can have that. */
  private static String learnerName(String figure) {
    return figure.matches("\\p{L}[\\p{L}\\p{N}_-]{0,59}")
            && Keys.learner.words().keySet().stream().noneMatch(figure::equalsIgnoreCase)
        ? figure
        : "mine";
  }
}
