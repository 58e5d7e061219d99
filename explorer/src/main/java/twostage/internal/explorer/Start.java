package twostage.internal.explorer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twostage.figures.Study;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * An experiment to start from.
 *
 * @param script where it is declared, for one with code of the user's own
 * @param expression what that script calls it
 */
public record Start(String title, Experiment experiment, Optional<Path> script, String expression) {
  /** One that its settings describe. */
  public static Start of(String title, Experiment experiment) {
    return new Start(title, experiment, Optional.empty(), "");
  }

  /** A script's experiments, and those that its sweeps start from. */
  public static List<Start> in(Study study) {
    List<Start> starts = new ArrayList<>();
    study
        .values()
        .forEach(
            (name, value) -> {
              if (value instanceof Experiment e) {
                starts.add(new Start(name, e, Optional.of(study.script()), "`" + name + "`"));
              }
              for (int k = 0; value instanceof Sweep sweep && k < sweep.bases().size(); k++) {
                starts.add(
                    new Start(
                        sweep.axes().isEmpty() || sweep.axis(0).isSetting()
                            ? name
                            : name + ": " + sweep.axis(0).label(k),
                        sweep.bases().get(k),
                        Optional.of(study.script()),
                        "`%s`.bases()[%d]".formatted(name, k)));
              }
            });
    return starts;
  }
}
