package twostage.circuit.student;

import java.util.Arrays;
import twostage.circuit.spec.CircuitSpec;

/**
 * The leaky integrate-and-fire students, with their currents and their global inhibition. Equation
 * 21 of the paper.
 */
public final class Students {
  private final Neuron neuron;
  private final StudentDifferences each;
  private final double dt;
  private final double[] v;
  private final double[] ampa;
  private final double[] nmda;
  private final int[] waiting;
  private double inhibition;

  public Students(CircuitSpec spec) {
    neuron = Neuron.of(spec);
    each = new StudentDifferences(spec);
    dt = spec.clock().dt();
    v = new double[spec.layout().students()];
    ampa = new double[v.length];
    nmda = new double[v.length];
    waiting = new int[v.length];
  }

  public void reset() {
    Arrays.fill(v, neuron.rest());
    Arrays.fill(ampa, neuron.startingAmpa());
    Arrays.fill(nmda, neuron.startingNmda());
    Arrays.fill(waiting, 0);
    inhibition = 0;
  }

  /** Integrates one step, and sets each student's {@code spike} to 0 or 1. */
  public void step(double[] spike) {
    double spikes = 0;
    for (int j = 0; j < v.length; j++) {
      if (waiting[j] > 0) {
        waiting[j]--;
      } else {
        v[j] +=
            (neuron.rest()
                    - v[j]
                    + neuron.resistance() * (ampa[j] + nmda[j] + neuron.current())
                    - inhibition)
                * dt
                / each.tauMembrane[j];
      }
      spike[j] = 0;
      if (v[j] > each.threshold[j] && !each.lesioned[j]) {
        spike[j] = 1;
        spikes++;
        v[j] = neuron.rest();
        waiting[j] = neuron.pause();
      }
      ampa[j] -= ampa[j] * dt / neuron.tauAmpa();
      nmda[j] -= nmda[j] * dt / neuron.tauNmda();
    }
    inhibition +=
        (1000 * neuron.inhibition() * spikes / v.length - inhibition * dt) / neuron.tauInhibition();
  }

  /** Delivers this step's conductor and tutor spikes. */
  public void receive(double[] conductorSpike, double[][] weights, double[] tutorSpike) {
    for (int i = 0; i < conductorSpike.length; i++) {
      for (int j = 0; conductorSpike[i] != 0 && j < v.length; j++) {
        ampa[j] += weights[i][j];
      }
    }
    for (int j = 0; j < v.length; j++) {
      if (tutorSpike[j] != 0) {
        ampa[j] += neuron.tutorAmpa();
        nmda[j] += neuron.tutorNmda() * neuron.unblocked(v[j]);
      }
    }
  }
}
