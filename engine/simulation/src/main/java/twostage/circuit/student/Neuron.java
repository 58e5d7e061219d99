package twostage.circuit.student;

import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;

import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.settings.Experiment;
import twostage.settings.TutorState;

/**
 * The constants of a spiking student and of its tutor's synapse, in mV, pA and ms. Equation 21 of
 * the paper.
 *
 * @param resistance R, in mV per pA
 * @param pause the steps after a spike in which it does not integrate
 * @param tutorAmpa (1 − r)·w
 * @param tutorNmda r·w
 * @param theta the tutor's rate before a rendition
 */
public record Neuron(
    double rest,
    double threshold,
    double resistance,
    double current,
    double tauMembrane,
    double tauAmpa,
    double tauNmda,
    int pause,
    double inhibition,
    double tauInhibition,
    double tutorAmpa,
    double tutorNmda,
    double magnesium,
    double theta) {

  /** The students of a run. */
  public static Neuron of(CircuitSpec spec) {
    Experiment e = spec.experiment();
    double w = spec.tutorWeight();
    double r = e.number(tutor.nmdaFraction);
    int pause =
        (int)
            Math.min(spec.clock().steps(), e.number(student.refractory) / spec.clock().dt() + 1e-9);
    return new Neuron(
        e.number(student.rest),
        e.number(student.threshold),
        e.number(student.resistance) / 1000,
        e.number(student.current),
        e.number(student.tauMembrane),
        e.number(student.tauAmpa),
        e.number(student.tauNmda),
        pause,
        e.number(student.inhibition),
        e.number(student.tauInhibition),
        (1 - r) * w,
        r * w,
        e.number(tutor.magnesium),
        spec.tutorState() == TutorState.SILENT ? 0 : spec.rule().theta());
  }

  /** G(V), the share of NMDA receptors that magnesium leaves open. */
  public double unblocked(double v) {
    return 1 / (1 + magnesium * (1 / 3.57) * PortableMath.exp(v * (-1 / 16.13)));
  }

  /** I_AMPA at the start: its mean under a tutor at θ. */
  public double startingAmpa() {
    return tauAmpa * tutorAmpa * theta / 1000;
  }

  /** I_NMDA at the start, likewise. */
  public double startingNmda() {
    return tauNmda * tutorNmda * theta / 1000 * unblocked((rest + threshold) / 2);
  }
}
