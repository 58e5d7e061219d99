package twostage.circuit.fast;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.circuit.student.Neuron;
import twostage.circuit.student.StudentDifferences;
import twostage.internal.numerics.Events;
import twostage.internal.work.Workers;
import twostage.world.Clock;

/**
 * The spiking students, as rows for {@link Lanes}.
 *
 * <p>The loop over students stores nothing but the potential, and has no branch. All students'
 * currents decay alike, so a row holds them undecayed, with one common factor beside it. A
 * refractory student integrates with a share of 0. The readout is linear in the students' rates, so
 * their spikes are filtered per channel, not per student.
 */
final class Membranes {
  /** A common factor below this is multiplied into its row. */
  private static final double SMALLEST_FACTOR = 1e-30;

  /** V − V_th, so that its sign says who fires. */
  final double[] v;

  final double[] ampa;
  final double[] nmda;
  final double[] share;

  /** How far each student's threshold is below the usual one. */
  final double[] nearer;

  final Events spikes;

  private final Lanes lanes;
  private final Neuron neuron;
  private final int students;
  private final int[] channel;
  private final double[] drive;
  private final double[] driveJump;
  private final double[] awakeShare;
  private final double[] threshold;
  private final double keepAmpa;
  private final double keepNmda;
  private final double keepDrive;
  private final double keepInhibition;
  private final double inhibitionJump;
  private final double rest;
  private double ampaFactor;
  private double nmdaFactor;
  private double ampaUnit;
  private double nmdaUnit;
  private double inhibition;

  /** The oldest spike whose student is still refractory. */
  private int waking;

  /** The first spike that is not yet in the drive. */
  private int unread;

  Membranes(CircuitSpec spec, Lanes lanes) {
    Clock clock = spec.clock();
    Layout layout = spec.layout();
    this.lanes = lanes;
    neuron = Neuron.of(spec);
    students = layout.students();
    v = new double[Lanes.width(students)];
    ampa = new double[v.length];
    nmda = new double[v.length];
    share = new double[v.length];
    drive = new double[layout.channels()];
    spikes = new Events(spec.expectedSpikes());
    channel = IntStream.range(0, students).map(layout::channel).toArray();
    driveJump =
        IntStream.range(0, students)
            .mapToDouble(j -> layout.weight(j) * 1000 / ConductorSpikes.RATE_TAU)
            .toArray();
    rest = neuron.rest() - neuron.threshold();
    StudentDifferences each = new StudentDifferences(spec);
    threshold = each.threshold;
    nearer =
        Arrays.copyOf(
            DoubleStream.of(threshold).map(own -> neuron.threshold() - own).toArray(), v.length);
    // A lesioned student never wakes.
    awakeShare =
        IntStream.range(0, students)
            .mapToDouble(j -> each.lesioned[j] ? 0 : clock.share(each.tauMembrane[j]))
            .toArray();
    keepAmpa = 1 - clock.share(neuron.tauAmpa());
    keepNmda = 1 - clock.share(neuron.tauNmda());
    keepDrive = 1 - clock.share(ConductorSpikes.RATE_TAU);
    keepInhibition = 1 - clock.share(neuron.tauInhibition());
    inhibitionJump = 1000 * neuron.inhibition() / students / neuron.tauInhibition();
  }

  void reset() {
    for (int j = 0; j < v.length; j++) {
      v[j] = rest + nearer[j];
    }
    Arrays.fill(ampa, neuron.startingAmpa());
    Arrays.fill(nmda, neuron.startingNmda());
    System.arraycopy(awakeShare, 0, share, 0, students);
    Arrays.fill(drive, 0);
    spikes.clear();
    ampaFactor = 1;
    nmdaFactor = 1;
    inhibition = 0;
    waking = 0;
    unread = 0;
  }

  void step(int n) {
    if (n % 256 == 0) {
      Workers.stopIfInterrupted();
    }
    for (; spikes.step(waking) < n - neuron.pause(); waking++) {
      share[spikes.index(waking)] = awakeShare[spikes.index(waking)];
    }
    double r = neuron.resistance();
    boolean anyFires =
        lanes.integrate(
            this, r * ampaFactor, r * nmdaFactor, rest + r * neuron.current() - inhibition);
    ampaFactor = decay(ampa, ampaFactor * keepAmpa);
    nmdaFactor = decay(nmda, nmdaFactor * keepNmda);
    ampaUnit = 1 / ampaFactor;
    nmdaUnit = 1 / nmdaFactor;
    inhibition *= keepInhibition;

    for (int from = 0; anyFires && from < students; from += Long.SIZE) {
      long present = -1L >>> Math.max(0, from + Long.SIZE - students);
      for (long above = ~lanes.signs(v, from) & present; above != 0; above &= above - 1) {
        int j = from + Long.numberOfTrailingZeros(above);
        if (v[j] > 0) {
          fire(n, j);
        }
      }
    }
  }

  private double decay(double[] current, double factor) {
    if (factor > SMALLEST_FACTOR) {
      return factor;
    }
    lanes.scale(current, factor, current);
    return 1;
  }

  private void fire(int n, int j) {
    v[j] = rest + nearer[j];
    share[j] = 0;

    inhibition += inhibitionJump;
    spikes.add(n, j);
  }

  /** Σ M_j·s_j for each channel, for a caller that asks after every step. */
  double[] drive(int n) {
    for (int a = 0; a < drive.length; a++) {
      drive[a] *= keepDrive;
    }
    for (; spikes.step(unread) == n; unread++) {
      drive[channel[spikes.index(unread)]] += driveJump[spikes.index(unread)];
    }
    return drive;
  }

  void receiveConductor(double[] weights) {
    lanes.addScaled(ampa, ampaUnit, weights, 0);
  }

  void receiveTutor(int j) {
    ampa[j] += neuron.tutorAmpa() * ampaUnit;
    nmda[j] += neuron.tutorNmda() * nmdaUnit * neuron.unblocked(v[j] + threshold[j]);
  }
}
