package twostage.lab;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import twostage.internal.birds.Birds;
import twostage.internal.ineffective.IneffectiveSettings;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Origin;
import twostage.settings.Phase;
import twostage.settings.SettingsFile;
import twostage.settings.Sweep;

/**
 * Changes to all the experiments of a script.
 *
 * @param assignments {@code key=value}, each applied where the model has that key; a sweep's axes
 *     win
 * @param quick whether long runs, and the runs of grids, are cut short
 */
public record Overrides(List<String> assignments, boolean quick) {
  /** No change. */
  public static final Overrides NONE = new Overrides(List.of(), false);

  /** Refuses an assignment that no experiment could take. */
  public Overrides {
    assignments = List.copyOf(assignments);
    for (String assignment : assignments) {
      // A phase's name means nothing until there is an experiment.
      assign(
          Experiment.rateModel(),
          assignment.replaceFirst("^phase\\.(?!\\d+\\.)[^.=:]+\\.", "phase.2."));
    }
    IneffectiveSettings.refuseRepeats(keys(assignments));
  }

  /** Applies one assignment, whatever the model. */
  public static Experiment assign(Experiment e, String assignment) {
    return SettingsFile.assign(e, assignment, Path.of(""), Origin.command(assignment));
  }

  /** Applies all its assignments, whatever the model. */
  public Experiment applyTo(Experiment e) {
    return assignments.stream().reduce(e, Overrides::assign, (a, b) -> b);
  }

  /** The keys that are assigned. */
  public List<Key<?>> keys() {
    return keys(assignments);
  }

  private static List<Key<?>> keys(List<String> assignments) {
    return assignments.stream()
        .<Key<?>>map(assignment -> Keys.key(assignment.split("[=:]", 2)[0].strip()))
        .toList();
  }

  Experiment assigned(Experiment e) {
    return assigned(e, false);
  }

  /**
   * A sweep over learners gets every parameter, so that a cell which lacks it is refused and none
   * is passed over.
   */
  Sweep assigned(Sweep sweep) {
    return sweep.changed(
        base ->
            assigned(
                base, sweep.axes().stream().anyMatch(axis -> axis.key().equals(Keys.learner))));
  }

  private Experiment assigned(Experiment e, boolean anyParameter) {
    List<Key<?>> keys = keys();
    // The learner goes first, since it decides which parameters there are.
    for (int k :
        IntStream.range(0, keys.size())
            .boxed()
            .sorted(Comparator.comparing(at -> !keys.get(at).equals(Keys.learner)))
            .toList()) {
      if (e.has(keys.get(k)) || (anyParameter && keys.get(k).appliesTo(e.model()))) {
        e = assign(e, assignments.get(k));
      }
    }
    return e;
  }

  Experiment shortened(Experiment e, boolean inGrid) {
    int most = Birds.of(e).quickRenditions(e, inGrid);
    List<Phase> phases = quick ? e.phases() : List.of();
    // Phases shrink alike, so that a protocol keeps its shape.
    double share = quick ? (double) most / e.totalRenditions() : 1;
    for (int k = 0; k < phases.size() && share < 1; k++) {
      e =
          e.with(
              Keys.renditions.during(k + 1),
              Math.max(1, Math.round(share * phases.get(k).settings().get(Keys.renditions))));
    }
    return e;
  }
}
