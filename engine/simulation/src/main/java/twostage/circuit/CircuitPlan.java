package twostage.circuit;

import java.util.Optional;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.fast.FastEngine;
import twostage.circuit.fast.rate.LinearRate;
import twostage.circuit.plain.PlainRate;
import twostage.circuit.plain.PlainSpiking;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.TutorState;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.BirdState;
import twostage.world.Booth;
import twostage.world.NoEffect;
import twostage.world.World;

/** What the world needs to know of a circuit before it runs. */
record CircuitPlan(CircuitSpec spec) implements BirdPlan {
  @Override
  public World world() {
    return spec.world();
  }

  @Override
  public Bird hatch(Booth booth, boolean plain) {
    return new CircuitBird(
        spec,
        !plain
            ? FastEngine.circuit(spec, booth)
            : spec.spikes() ? new PlainSpiking(spec, booth) : new PlainRate(spec, booth));
  }

  /**
   * A tutor with another rule starts anew, and under {@code nonNegative} negative weights become 0.
   */
  @Override
  public BirdState takeOver(BirdState state, BirdPlan before) {
    CircuitSpec was = ((CircuitPlan) before).spec;
    boolean sameTutor =
        was.experiment().get(Keys.tutor.rule).equals(spec.experiment().get(Keys.tutor.rule));
    BirdState kept = sameTutor ? state : state.only(CircuitState.OF_WEIGHTS::contains);
    Matrix w = state.get(CircuitState.WEIGHTS);
    return spec.rule().nonNegative() && !was.rule().nonNegative()
        ? CircuitState.withWeights(
            kept, Matrix.of(w.rows(), w.columns(), (i, j) -> Math.max(0, w.at(i, j))))
        : kept;
  }

  /**
   * Only an active spiking tutor carries anything but the weights from one rendition to the next.
   */
  @Override
  public boolean changesInProbe() {
    return spec.spikes() && spec.tutorState() == TutorState.ACTIVE;
  }

  @Override
  public Optional<Size> signal(String name) {
    int students = spec.layout().students();
    boolean spikes = spec.spikes();
    return Optional.ofNullable(
        switch (name) {
          case "weights", "starting_weights" -> new Size(students, spec.conductors());
          case "tutor_rates" -> new Size(students, spec.clock().steps());
          case "student_rates" -> spikes ? null : new Size(students, spec.clock().steps());
          case "conductor_rates" ->
              spikes ? null : new Size(spec.conductors(), spec.clock().steps());
          case "student_spikes", "tutor_spikes" ->
              spikes ? new Size(students, (double) spec.expectedSpikes() / students) : null;
          case "conductor_spikes" ->
              spikes
                  ? new Size(
                      spec.conductors(), 2.0 * spec.experiment().get(Keys.conductor.spikesPerBurst))
                  : null;
          case "synapses" -> spikes ? new Size(students, 1.0 / students) : null;
          default -> null;
        });
  }

  @Override
  public double nanos(boolean plain) {
    double steps = spec.clock().steps();
    double students = spec.layout().students();
    double pairs = students * spec.conductors();
    if (plain || spec.rule().kernel() != Kernel.EXP) {
      return steps * pairs * (!plain && spec.spikes() ? 0.2 : 1.5);
    }
    if (spec.spikes()) {
      return steps * (40 + students * (spec.reinforces() ? 3.5 : 1.5)) + 15 * pairs;
    }
    return LinearRate.suits(spec)
        ? 10.0 * spec.spanSteps() * spec.layout().channels()
        : steps * (30 + 6 * students);
  }

  @Override
  public double bytes() {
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
    double ownKernel = spec.rule().kernel() instanceof Kernel.Formula ? conductors * steps : 0;
    double tables =
        (spec.reinforces() ? 4 : 2) * steps * row + 16 * steps * spec.layout().channels();
    return 8 * (6 * conductors * row + tables + 12 * conductors * bursts + ownKernel);
  }

  @Override
  public Optional<NoEffect> noEffect(Key<?> key, Use use) {
    return Prerequisites.unmet(key, spec, use)
        .map(NoEffect::idle)
        .or(() -> Roundings.of(key, spec));
  }
}
