package twostage.analysis;

import org.apache.commons.math3.linear.ArrayRealVector;
import twostage.circuit.Circuits;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.lab.Lab;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.TutorRule;
import twostage.world.Bird;
import twostage.world.BirdState;
import twostage.world.Booth;

/**
 * The loss as a function of the weights: the mean squared error of rendition 0, with plasticity and
 * the tutor's gain at 0. Not for use by several threads at once.
 */
public final class Landscape {
  private final CircuitSpec spec;
  private final Booth booth;
  private final Bird circuit;
  private final BirdState start;
  private final Experiment learner;

  /** The landscape of an experiment's circuit in its first phase. */
  public Landscape(Experiment experiment) {
    learner = experiment.phases().get(0).settings();
    spec =
        Circuits.spec(
            learner
                .with(Keys.noise.penalty, 0)
                .with(Keys.plasticity.rate, 0)
                .with(Keys.tutor.gain, 0)
                .with(Keys.tutor.rule, TutorRule.ERROR));
    booth = new Booth(spec.world());
    // The plain rate engine keeps each weight as it is given, which a small nudge needs.
    circuit = Circuits.SPECIES.plan(spec.world()).hatch(booth, !spec.spikes());
    start = circuit.state(0);
  }

  /** The weights before any learning. */
  public Matrix startingWeights() {
    return start.get(CircuitState.WEIGHTS);
  }

  /** The loss with these weights: a row per conductor, a column per student. */
  public double loss(Matrix.Entries weights) {
    circuit.restore(
        CircuitState.withWeights(
            start, Matrix.of(spec.conductors(), spec.layout().students(), weights)));
    circuit.perform(0, 0);
    double[] output = booth.output().toArray();
    double distance =
        new ArrayRealVector(output)
            .getDistance(new ArrayRealVector(spec.world().program().target().toArray()));
    return distance * distance / output.length;
  }

  /**
   * The cosine between the weight change of the experiment's first rendition and the steepest way
   * down from the starting weights: 1 for gradient descent. Rate model only.
   */
  public double alignment() {
    if (spec.spikes()) {
      throw learner.mistake(
          "has a loss that jumps with each spike, and so no gradient; use the rate model",
          Keys.model);
    }
    Matrix before = startingWeights();
    Matrix after =
        Lab.standard()
            .withoutStore()
            .run(learner.with(Keys.renditions, 1))
            .matrix(Signal.WEIGHTS, 0);
    Matrix downhill =
        Matrix.of(
            before.rows(), before.columns(), (i, j) -> nudged(i, j, -1e-3) - nudged(i, j, 1e-3));
    ArrayRealVector change =
        new ArrayRealVector(after.toArray()).subtract(new ArrayRealVector(before.toArray()));
    return change.getNorm() == 0 ? 0 : change.cosine(new ArrayRealVector(downhill.toArray()));
  }

  private double nudged(int conductor, int student, double by) {
    return loss((i, j) -> startingWeights().at(i, j) + (i == conductor && j == student ? by : 0));
  }
}
