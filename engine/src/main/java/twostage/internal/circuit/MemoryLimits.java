package twostage.internal.circuit;

import java.util.function.Supplier;
import twostage.InputException;
import twostage.internal.circuit.conductor.Bursts;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.files.Memory;
import twostage.internal.files.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;

/** How much memory a run takes, and the refusal of one that cannot fit. */
public final class MemoryLimits {
  /** Java's arrays, with room for padding. */
  private static final double MOST_ENTRIES = 5e8;

  private MemoryLimits() {}

  static void requireSteps(Experiment e, double time, int channels) {
    double steps = time / e.number(Keys.dt);
    require(
        e,
        8 * 16 * steps * channels,
        steps * channels,
        () -> "gives %s steps in %s, which".formatted(Numbers.brief(steps), Units.ms(time)),
        "Raise dt or shorten the rendition",
        Keys.dt,
        Keys.program.relaxation,
        Keys.program.target);
  }

  static void requireNetwork(CircuitSpec spec) {
    double students = (double) spec.layout().channels() * spec.layout().group();
    double entries = Math.max(spec.conductors(), spec.clock().steps()) * Math.max(students, 8);
    require(
        spec.experiment(),
        bytes(spec),
        entries,
        () ->
            "with student.perChannel = %d, over %d renditions of %d steps,"
                .formatted(spec.layout().pushing(), spec.renditions(), spec.clock().steps()),
        "Make the network or the run smaller",
        Keys.conductor.count,
        Keys.student.perChannel,
        Keys.renditions);
  }

  /** An upper estimate of a run's working memory, on either engine. */
  public static double bytes(CircuitSpec spec) {
    Experiment e = spec.experiment();
    double row = (double) spec.layout().channels() * spec.layout().group() + 8;
    double conductors = spec.conductors();
    double steps = spec.clock().steps();
    double bursts =
        spec.spikes()
            ? e.get(Keys.conductor.spikesPerBurst)
            : Bursts.isSequence(e)
                ? 1
                : e.number(Keys.conductor.activeFraction)
                    * spec.clock().duration()
                    / Bursts.length(spec);
    double ownKernel =
        e.get(Keys.plasticity.kernel) instanceof Kernel.Formula ? conductors * steps : 0;
    return 8
        * (6 * conductors * row
            + (spec.reinforces() ? 4 : 2) * steps * row
            + 16 * steps * spec.layout().channels()
            + 12 * conductors * bursts
            + ownKernel
            + 16.0 * spec.renditions());
  }

  private static void require(
      Experiment e,
      double bytes,
      double entries,
      Supplier<String> what,
      String remedy,
      Key<?> key,
      Key<?>... others) {
    try {
      Memory.require(bytes, what, remedy);
    } catch (InputException tooLarge) {
      throw e.mistake(String.valueOf(tooLarge.getMessage()), key, others);
    }
    if (entries > MOST_ENTRIES) {
      throw e.mistake(
          what.get() + " needs a table of more than 500 million numbers. " + remedy + ".",
          key,
          others);
    }
  }
}
