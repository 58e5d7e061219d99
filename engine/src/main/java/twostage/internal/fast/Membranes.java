package twostage.internal.fast;

import java.util.Arrays;
import java.util.stream.IntStream;
import twostage.internal.model.Clock;
import twostage.internal.model.ConductorSpikes;
import twostage.internal.model.Events;
import twostage.internal.model.Layout;
import twostage.internal.model.Neuron;
import twostage.internal.model.Setup;
import twostage.internal.model.TutorTable;

/**
 * The spiking students, and the rates g of their tutors' spikes, as rows for {@link Lanes}.
 *
 * <p>A refractory student integrates with a share of 0, so the loop needs no branch. The readout is
 * linear in the students' rates, so their spikes are filtered per channel, not per student.
 */
final class Membranes {
  final double[] v;
  final double[] ampa;
  final double[] nmda;
  final double[] share;
  final double[] g;
  final double resistance;
  final double threshold;
  final double keepAmpa;
  final double keepNmda;
  final double keepRate;
  final double rateJump;

  /** Σ M_j·s_j for each channel. */
  final double[] drive;

  final Events spikes;

  private final Lanes lanes;
  private final Neuron neuron;
  private final int students;
  private final int[] channel;
  private final double[] driveJump;
  private final double awakeShare;
  private final double keepDrive;
  private final double keepInhibition;
  private final double inhibitionJump;
  private final double resting;
  private double inhibition;

  /** The oldest spike whose student is still refractory. */
  private int waking;

  Membranes(Setup setup, Lanes lanes) {
    Clock clock = setup.clock();
    Layout layout = setup.layout();
    this.lanes = lanes;
    neuron = Neuron.of(setup);
    students = layout.students();
    v = new double[Lanes.width(students)];
    ampa = new double[v.length];
    nmda = new double[v.length];
    share = new double[v.length];
    g = new double[v.length];
    drive = new double[layout.channels()];
    spikes = new Events(setup.expectedSpikes());
    channel = IntStream.range(0, students).map(layout::channel).toArray();
    driveJump =
        IntStream.range(0, students)
            .mapToDouble(j -> layout.weight(j) * 1000 / ConductorSpikes.RATE_TAU)
            .toArray();
    resistance = neuron.resistance();
    threshold = neuron.threshold();
    resting = neuron.rest() + resistance * neuron.current();
    awakeShare = clock.share(neuron.tauMembrane());
    keepAmpa = 1 - clock.share(neuron.tauAmpa());
    keepNmda = 1 - clock.share(neuron.tauNmda());
    keepRate = 1 - clock.share(setup.smoothing());
    keepDrive = 1 - clock.share(ConductorSpikes.RATE_TAU);
    keepInhibition = 1 - clock.share(neuron.tauInhibition());
    rateJump = 1000 / setup.smoothing();
    inhibitionJump = 1000 * neuron.inhibition() / students / neuron.tauInhibition();
  }

  void reset(TutorTable f) {
    Arrays.fill(v, neuron.rest());
    Arrays.fill(ampa, neuron.startingAmpa());
    Arrays.fill(nmda, neuron.startingNmda());
    Arrays.fill(drive, 0);
    for (int j = 0; j < students; j++) {
      share[j] = awakeShare;
      g[j] = f.at(0, j);
    }
    spikes.clear();
    inhibition = 0;
    waking = 0;
  }

  void step(int n) {
    for (; spikes.step(waking) < n - neuron.pause(); waking++) {
      share[spikes.index(waking)] = awakeShare;
    }
    boolean anyFires = lanes.integrate(this, resting - inhibition);
    inhibition *= keepInhibition;
    for (int a = 0; a < drive.length; a++) {
      drive[a] *= keepDrive;
    }
    if (anyFires) {
      for (int j = 0; j < students; j++) {
        if (v[j] > threshold) {
          fire(n, j);
        }
      }
    }
  }

  private void fire(int n, int j) {
    v[j] = neuron.rest();
    share[j] = 0;
    drive[channel[j]] += driveJump[j];
    inhibition += inhibitionJump;
    spikes.add(n, j);
  }

  void receiveConductor(double[] weights) {
    lanes.addScaled(ampa, 1, weights);
  }

  void receiveTutor(int j) {
    g[j] += rateJump;
    ampa[j] += neuron.tutorAmpa();
    nmda[j] += neuron.tutorNmda() * neuron.unblocked(v[j]);
  }
}
