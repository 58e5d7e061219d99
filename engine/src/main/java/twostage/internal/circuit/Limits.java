package twostage.internal.circuit;

import java.util.function.Supplier;
import twostage.InputException;
import twostage.internal.circuit.conductor.Bursts;
import twostage.internal.circuit.spec.Setup;
import twostage.internal.files.Memory;
import twostage.internal.files.Numbers;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;

/** How much memory a run takes, and the refusal of one that cannot fit. */
public final class Limits {
  /** Java's arrays, with room for padding. */
  private static final double MOST_ENTRIES = 5e8;

  private Limits() {}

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

  static void requireNetwork(Setup setup) {
    double students = (double) setup.layout().channels() * setup.layout().group();
    double entries = Math.max(setup.conductors(), setup.clock().steps()) * Math.max(students, 8);
    require(
        setup.experiment(),
        bytes(setup),
        entries,
        () ->
            "with student.perChannel = %d, over %d renditions of %d steps,"
                .formatted(setup.layout().pushing(), setup.renditions(), setup.clock().steps()),
        "Make the network or the run smaller",
        Keys.conductor.count,
        Keys.student.perChannel,
        Keys.renditions);
  }

  /** An upper estimate of a run's working memory, on either engine. */
  public static double bytes(Setup setup) {
    Experiment e = setup.experiment();
    double row = (double) setup.layout().channels() * setup.layout().group() + 8;
    double conductors = setup.conductors();
    double steps = setup.clock().steps();
    double bursts =
        setup.spikes()
            ? e.get(Keys.conductor.spikesPerBurst)
            : Bursts.isSequence(e)
                ? 1
                : e.number(Keys.conductor.activeFraction)
                    * setup.clock().duration()
                    / Bursts.length(setup);
    double ownKernel =
        e.get(Keys.plasticity.kernel) instanceof Kernel.Formula ? conductors * steps : 0;
    return 8
        * (6 * conductors * row
            + (setup.reinforces() ? 4 : 2) * steps * row
            + 16 * steps * setup.layout().channels()
            + 12 * conductors * bursts
            + ownKernel
            + 16.0 * setup.renditions());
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
