package twostage.window;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.settings.Calendar;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.PitchUnit;

/**
 * The pitch that a bird is compared with, and the units that count from it.
 *
 * @param inCents whether raw pitch is in cents, and not in proportion to frequency
 */
public record Baseline(double mean, double sd, boolean inCents) {
  private static final double CENTS_PER_E_FOLD = 1200 / StrictMath.log(2);

  /** Of some raw pitches. */
  public static Baseline of(double[] pitches, boolean inCents) {
    return new Baseline(StatUtils.mean(pitches), Math.sqrt(StatUtils.variance(pitches)), inCents);
  }

  /** Of a model bird's window means. */
  public static Baseline of(Experiment whole, double[] means) {
    return of(
        Arrays.copyOfRange(means, start(whole), phase(whole).end()), whole.model().singsInCents());
  }

  /** The baseline's phase. */
  public static Phase phase(Experiment whole) {
    List<Phase> phases = whole.phases();
    if (whole.get(Keys.calendar.baseline) > phases.size()) {
      throw whole.mistake(
          "is no phase; the experiment has " + phases.size(), Keys.calendar.baseline);
    }
    Phase phase = phases.get(whole.get(Keys.calendar.baseline) - 1);
    if (phase.end() == phase.first()) {
      throw whole.mistake(
          "is a muted phase; give one in which the bird sings", Keys.calendar.baseline);
    }
    return phase;
  }

  /**
   * The first rendition that counts. A phase of under a day is mostly a circuit's youth, whose
   * first half is far off.
   */
  public static int start(Experiment whole) {
    Phase phase = phase(whole);
    long start = Calendar.of(whole).dayBefore(phase.end());
    return start >= phase.first() ? (int) start : (phase.first() + phase.end()) / 2;
  }

  /**
   * When a rendition of a phase is sung, in days from the start of the baseline's phase. Muted days
   * count.
   */
  public static IntToDoubleFunction days(Experiment whole, Phase phase) {
    Calendar calendar = Calendar.of(whole);
    long origin = phase(whole).age();
    return rendition -> calendar.between(origin, phase.age() + rendition - phase.first());
  }

  /** Refuses a unit that means nothing for this baseline. */
  public Baseline require(PitchUnit unit) {
    if (unit == PitchUnit.SDS
        ? !(sd > 1e-9 * Math.abs(mean))
        : unit != PitchUnit.RAW && !inCents && !(mean > 0)) {
      throw new InputException(
          unit == PitchUnit.SDS
              ? "the baseline does not vary, so pitch cannot be given in its SDs; use another unit"
              : "the baseline's mean is %s, so pitch cannot be given in cents or percent of it; use sds or raw"
                  .formatted(Numbers.brief(mean)));
    }
    return this;
  }

  /** A raw pitch in a unit. */
  public double in(PitchUnit unit, double raw) {
    return switch (unit) {
      case RAW -> raw;
      case CENTS -> inCents ? raw - mean : CENTS_PER_E_FOLD * StrictMath.log(raw / mean);
      case PERCENT ->
          100 * (inCents ? StrictMath.expm1((raw - mean) / CENTS_PER_E_FOLD) : raw / mean - 1);
      case SDS -> (raw - mean) / sd;
    };
  }

  /** The other way. */
  public double raw(PitchUnit unit, double value) {
    return switch (unit) {
      case RAW -> value;
      case CENTS -> inCents ? mean + value : mean * StrictMath.exp(value / CENTS_PER_E_FOLD);
      case PERCENT ->
          inCents
              ? mean + CENTS_PER_E_FOLD * StrictMath.log1p(value / 100)
              : mean * (1 + value / 100);
      case SDS -> mean + value * sd;
    };
  }
}
