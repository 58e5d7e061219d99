package twostage.window;

import java.util.List;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.PitchUnit;

/**
 * Shifts and thresholds that count from a bird's own baseline, and so are known only once it has
 * sung that.
 */
public final class RelativePitch {
  private RelativePitch() {}

  /** A phase's settings for each syllable, with its own window first. */
  private static List<Experiment> syllables(Experiment e) {
    return Stream.concat(Stream.of(e), e.syllables().stream().map(e::syllable)).toList();
  }

  private static boolean shifts(Experiment e) {
    return e.get(Keys.feedback.unit) != PitchUnit.RAW && e.number(Keys.feedback.shift) != 0;
  }

  private static boolean aims(Experiment e) {
    return e.get(Keys.noise.unit) != PitchUnit.RAW
        && e.number(Keys.noise.penalty) != 0
        && !Double.isNaN(e.number(Keys.noise.threshold));
  }

  /** Whether a phase or probe has any. */
  public static boolean isIn(Experiment phase) {
    return syllables(phase).stream().anyMatch(e -> shifts(e) || aims(e));
  }

  /** Refuses those that come before the baseline is over, or are of another window. */
  public static void check(Experiment whole, Experiment phase, int first, int programSteps) {
    List<Experiment> now = syllables(phase);
    for (int k = 0; k < now.size(); k++) {
      Experiment e = now.get(k);
      if (shifts(e) || aims(e)) {
        Phase baseline = Baseline.phase(whole);
        boolean early = first < baseline.end();
        if (early
            || !Window.of(e, programSteps)
                .equals(Window.of(syllables(baseline.settings()).get(k), programSteps))) {
          throw e.mistake(
              "counts from the baseline, '%s', %s"
                  .formatted(
                      baseline.name(),
                      early
                          ? "and so can be used only in a later phase"
                          : "which has another window; give the window from the start"),
              shifts(e) ? Keys.feedback.unit : Keys.noise.unit);
        }
      }
    }
  }

  /**
   * A phase's settings with raw values in their place, given each syllable's window means so far.
   */
  public static Experiment resolved(Experiment whole, Experiment phase, double[][] means) {
    Experiment result = resolvedOne(whole, phase, means[0]);
    for (int k = 1; k < means.length; k++) {
      double[] own = means[k];
      result = result.withSyllable(phase.syllables().get(k - 1), e -> resolvedOne(whole, e, own));
    }
    return result;
  }

  /** The same for its own window alone. */
  public static Experiment resolvedOne(Experiment whole, Experiment e, double[] means) {
    if (shifts(e)) {
      e = resolved(e, Keys.feedback.shift, Keys.feedback.unit, Baseline.of(whole, means));
    }
    return aims(e)
        ? resolved(e, Keys.noise.threshold, Keys.noise.unit, Baseline.of(whole, means))
        : e;
  }

  private static Experiment resolved(
      Experiment e, Key<Double> key, Key<PitchUnit> unit, Baseline baseline) {
    try {
      double raw = baseline.require(e.get(unit)).raw(e.get(unit), e.number(key));
      if (!Double.isFinite(raw)) {
        throw new InputException(
            "%s = %s %s is no pitch"
                .formatted(key, key.format(e.get(key)), unit.format(e.get(unit))));
      }
      return e.with(
              key, key.equals(Keys.feedback.shift) ? raw - baseline.mean() : raw, e.originOf(key))
          .with(unit, PitchUnit.RAW, "");
    } catch (InputException mistake) {
      throw mistake.at(e.placeOf(unit));
    }
  }
}
