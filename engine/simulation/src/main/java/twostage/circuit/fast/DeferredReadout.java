package twostage.circuit.fast;

import java.util.Arrays;
import java.util.stream.IntStream;
import twostage.circuit.conductor.ConductorSpikes;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.circuit.spec.Readout;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.TutorTable;
import twostage.internal.numerics.Events;
import twostage.settings.Keys;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.world.Booth;
import twostage.world.Clock;

/**
 * The linear readout and the error tutor of the spiking model, worked out from the students' spikes
 * after the rendition. That is the same, since what the tutor writes is not used before the next
 * one.
 */
final class DeferredReadout {
  private final Lanes lanes;
  private final TutorTable table;
  private final Layout layout;
  private final CreditAssignment credit;

  private final double keepDrive;
  private final double readoutShare;
  private final double tutorShare;
  private final double theta;
  private final boolean saturating;
  private final double[] jumps;
  private final double[][] targets;

  /** For each channel: what its spikes add to the drive at each step, and then its output. */
  private final double[][] outputs;

  /** ρ·wind, laid out like the table, up to where it is 0. */
  private final double[] reach;

  private final double[] squares;
  private final double[][] shifts;
  private final int delay;
  private final boolean active;

  static boolean suits(CircuitSpec spec) {
    return Readout.isLinear(spec.experiment())
        && spec.experiment().get(Keys.tutor.rule) == TutorRule.ERROR;
  }

  DeferredReadout(CircuitSpec spec, Lanes lanes, TutorTable table, CreditAssignment credit) {
    Clock clock = spec.clock();
    this.lanes = lanes;
    this.table = table;
    this.credit = credit;
    layout = spec.layout();

    keepDrive = 1 - clock.share(ConductorSpikes.RATE_TAU);
    readoutShare = clock.share(spec.experiment().number(Keys.readout.tau));
    tutorShare = clock.share(spec.tutorTau());
    theta = spec.rule().theta();
    saturating = spec.experiment().get(Keys.tutor.saturating);
    jumps =
        IntStream.range(0, layout.students())
            .mapToDouble(j -> layout.weight(j) * 1000 / ConductorSpikes.RATE_TAU)
            .toArray();
    int heard = spec.windDownSteps();
    outputs = new double[layout.channels()][heard];
    targets =
        IntStream.range(0, layout.channels())
            .mapToObj(a -> Arrays.copyOf(spec.world().program().target().column(a), heard))
            .toArray(double[][]::new);
    squares = new double[heard];
    shifts =
        IntStream.range(0, layout.channels())
            .mapToObj(a -> spec.world().shifts(a, heard))
            .toArray(double[][]::new);
    delay = spec.world().delay();
    active = spec.tutorState() == TutorState.ACTIVE;
    double[] wind = spec.windDown();
    double range = spec.experiment().number(Keys.tutor.range);
    reach = new double[Lanes.width((heard + 1) * table.width)];
    for (int k = table.width; k < (heard + 1) * table.width; k++) {
      reach[k] = range * wind[k / table.width - 1];
    }
  }

  /** The steps in which the students matter: once the tutor has wound down, it stays at θ. */
  int heard() {
    return squares.length;
  }

  /** Writes the next rendition's table, and hands this one's output to the booth. */
  void listen(Events spikes, Booth booth) {
    for (double[] output : outputs) {
      Arrays.fill(output, 0);
    }
    for (int k = 0; spikes.step(k) < squares.length; k++) {
      outputs[layout.channel(spikes.index(k))][spikes.step(k)] += jumps[spikes.index(k)];
    }
    Arrays.fill(squares, 0);
    for (int k = 0; k < table.width; k += table.width / outputs.length) {
      follow(k);
    }
    if (active) {
      if (saturating) {
        lanes.tanh(table.values, reach.length);
      }
      for (int k = 0; k < reach.length; k++) {
        table.values[k] = theta + reach[k] * table.values[k];
      }
      Arrays.fill(table.values, 0, table.width, 0);
    }
    booth.take(outputs, squares);
  }

  /** A channel's output and its pushing tutor's x. A pulling tutor, in the next column, has −x. */
  private void follow(int tutor) {
    double[] output = outputs[credit.channel[tutor]];
    double[] target = targets[credit.channel[tutor]];
    double[] f = table.values;
    int width = table.width;
    int pulling = tutor + width / outputs.length - 1;
    double gain = tutorShare * credit.factor[tutor];
    double[] shift = shifts[credit.channel[tutor]];
    double drive = 0;
    double v = 0;
    double x = 0;
    for (int n = 0; n < output.length; n++) {
      drive = keepDrive * drive + output[n];
      v = (1 - readoutShare) * v + readoutShare * drive;
      double e = v - target[n];
      output[n] = v;
      squares[n] += e * e;
      int m = n - delay;
      e = m < 0 ? 0 : (delay == 0 ? v : output[m]) + shift[m] - target[m];
      x = (1 - tutorShare) * x + gain * e;
      if (active) {
        f[(n + 1) * width + pulling] = -x;
        f[(n + 1) * width + tutor] = x;
      }
    }
  }
}
