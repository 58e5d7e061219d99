package twostage.theory;

import java.util.Optional;
import java.util.stream.IntStream;
import twostage.base.Memory;
import twostage.circuit.Circuits;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Lesions;
import twostage.internal.birds.Birds;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Loss;
import twostage.settings.Model;
import twostage.settings.Nonlinearity;
import twostage.settings.TutorRule;
import twostage.settings.Units;
import twostage.world.Inputs;

/** What makes a rendition an affine map. */
final class Assumptions {
  /** The work grows as the cube of this; at the limit it takes about a minute. */
  static final int MOST_CONDUCTORS = 1000;

  private Assumptions() {}

  /** The experiment without its jitter, or a refusal that names the setting in the way. */
  static CircuitSpec check(Experiment e) {
    requireValue(e, Keys.model, Model.RATE);
    requireValue(e, Keys.student.activation, Nonlinearity.BuiltIn.LINEAR);
    requireValue(e, Keys.readout.nonlinearity, Nonlinearity.BuiltIn.NONE);
    requireValue(e, Keys.tutor.loss, Loss.BuiltIn.QUADRATIC);
    requireValue(e, Keys.tutor.rule, TutorRule.ERROR);
    requireValue(e, Keys.tutor.saturating, false);
    requireValue(e, Keys.plasticity.nonNegative, false);
    requireValue(e, Keys.tutor.misassigned, 0.0);
    if (e.get(Keys.plasticity.kernel) instanceof Kernel.Formula) {
      requireValue(e, Keys.plasticity.kernel, Kernel.EXP);
    }
    if (e.phases().size() > 1) {
      throw e.mistake("is outside the theory, which is of one phase", Keys.renditions.during(2));
    }
    if (e.get(Keys.conductor.count) > MOST_CONDUCTORS) {
      throw e.mistake(
          "is too many for the theory; the limit is " + MOST_CONDUCTORS, Keys.conductor.count);
    }
    Birds.schedule(e, new Inputs());
    CircuitSpec spec = Circuits.spec(e.with(Keys.conductor.onsetJitter, Units.ms(0)));
    boolean[] lesioned = Lesions.students(spec);
    if (IntStream.range(0, lesioned.length).allMatch(j -> lesioned[j])) {
      throw e.mistake("leaves no student to learn", Keys.student.lesioned);
    }
    Memory.require(
        32.0 * spec.clock().programSteps() * spec.conductors()
            + 300.0 * spec.conductors() * spec.conductors(),
        () -> "the theory of this circuit",
        "Use fewer conductors, or a larger dt");
    return spec;
  }

  private static void requireValue(Experiment e, Key<?> key, Object value) {
    if (!e.find(key).equals(Optional.of(value))) {
      throw e.mistake(
          "is outside the theory, which is of the linear rate model and needs %s = %s"
              .formatted(key, key.format(value)),
          key);
    }
  }
}
