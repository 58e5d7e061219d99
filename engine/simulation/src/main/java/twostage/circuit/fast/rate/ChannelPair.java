package twostage.circuit.fast.rate;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Rule;
import twostage.circuit.tutor.Stimulus;
import twostage.internal.numerics.Decay;
import twostage.internal.numerics.Events;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.world.Clock;

/**
 * Two channels of {@link LinearRate}. They are stepped together because each step waits for the one
 * before, which leaves the processor time for a second channel, and because mis-assignment couples
 * them.
 *
 * <p>Once the conductors fall silent there is no input and no target, so all that follows is linear
 * in v and x at that moment, and in the errors that the tutor is yet to hear. The relaxation is
 * simulated once per run, not per rendition.
 */
final class ChannelPair {
  /** A channel's students, summed with their readout weights M. */
  static final class Channel {
    private final double[] target;

    /** The output at which the tutor hears no error. */
    private final double[] wanted;

    /** The stimulus, which adds to ρ·wind·x. */
    private final double[] z;

    private final double[] change;
    private final double[] starting;
    final double[] output;
    private final double[] x;

    /** Σ ±M over the students that follow the pair's first and second signal. */
    private final double[] follows = new double[2];

    private double totalWeight;

    Channel(double[] target, double[] wanted, double[] z, double[] change) {
      this.wanted = wanted;
      this.z = z;
      this.target = target;
      this.change = change;
      starting = new double[change.length];
      output = new double[target.length];
      x = new double[target.length + 1];
    }

    void addStudent(double m, int signal, int sign) {
      follows[signal] += m * sign;
      totalWeight += m;
    }

    /** Sums the weights of its students, which start at {@code first}. */
    void startFrom(double[][] weights, double[] m, int first, int count) {
      for (int i = 0; i < starting.length; i++) {
        starting[i] = 0;
        for (int j = first; j < first + count; j++) {
          starting[i] += m[j] * weights[i][j];
        }
      }
    }
  }

  private final Channel a;
  private final Channel b;
  private final int span;
  private final double share;
  private final double keepTutor;
  private final double errorGain;
  private final double tutorWeight;

  private final double theta;

  private final double keep1;
  private final double keep2;
  private final double size1;
  private final double size2;

  /** ρ·wind, which turns x into g − θ. */
  private final double[] reach;

  /** The four backward sums at the end of the span, per unit of v and x of either channel. */
  private final double[][] relaxation = new double[4][];

  /** The same per unit of each error that is on its way: a's by step, then b's. */
  private final double[][] unheard;

  /** What the stimulus alone adds to them. */
  private final double[] lingering;

  private final int delay;
  private final boolean stimulated;
  private final double[] sums = new double[4];

  ChannelPair(CircuitSpec spec, double driveFactor, Channel a, Channel b) {
    Experiment e = spec.experiment();
    Clock clock = spec.clock();
    Rule rule = spec.rule();
    this.a = a;
    this.b = b;
    span = spec.spanSteps();
    share = clock.share(e.number(Keys.readout.tau));
    keepTutor = 1 - clock.share(spec.tutorTau());
    errorGain = clock.share(spec.tutorTau()) * driveFactor;
    tutorWeight = spec.tutorWeight();
    theta = rule.theta();
    delay = spec.world().delay();
    stimulated = Stimulus.isOn(spec);
    keep1 = 1 - clock.share(rule.tau1());
    keep2 = 1 - clock.share(rule.tau2());
    size1 = rule.eta() * clock.dt() * rule.alpha() * clock.share(rule.tau1());
    size2 = -rule.eta() * clock.dt() * rule.beta() * clock.share(rule.tau2());
    double range = e.number(Keys.tutor.range);
    reach = DoubleStream.of(spec.windDown()).map(wind -> range * wind).toArray();
    for (int k = 0; k < 4; k++) {
      relaxation[k] = relax(k == 0 ? 1 : 0, k == 1 ? 1 : 0, k == 2 ? 1 : 0, k == 3 ? 1 : 0, -1, 0);
    }
    unheard =
        IntStream.range(0, 2 * Math.min(delay, span))
            .mapToObj(k -> relax(0, 0, 0, 0, k, 0))
            .toArray(double[][]::new);
    lingering = stimulated ? relax(0, 0, 0, 0, -1, 1) : new double[4];
  }

  /**
   * From v and x, an error of 1 at one place of {@link #unheard} or none, and some times the
   * stimulus.
   */
  private double[] relax(double va, double vb, double xa, double xb, int error, double stimulus) {
    double[] result = new double[4];
    double[] powers1 = Decay.powers(keep1, reach.length);
    double[] powers2 = Decay.powers(keep2, reach.length);
    // Each channel's error, at the step in which it is heard.
    double[][] heard = new double[2][reach.length + delay];
    int waiting = Math.min(delay, span);
    if (error >= 0) {
      heard[error / waiting][span - waiting + error % waiting + delay] = 1;
    }
    for (int n = span; n < reach.length; n++) {
      double direct = tutorWeight * reach[n - 1];
      va += (direct * (a.follows[0] * xa + a.follows[1] * xb) - va) * share;
      vb += (direct * (b.follows[0] * xa + b.follows[1] * xb) - vb) * share;
      va += stimulus * tutorWeight * a.follows[0] * a.z[n - 1] * share;
      vb += stimulus * tutorWeight * b.follows[1] * b.z[n - 1] * share;
      heard[0][n + delay] = va;
      heard[1][n + delay] = vb;
      xa = keepTutor * xa + errorGain * heard[0][n];
      xb = keepTutor * xb + errorGain * heard[1][n];
      result[0] += powers1[n - span] * reach[n] * xa + powers1[n - span] * stimulus * a.z[n];
      result[1] += powers2[n - span] * reach[n] * xa + powers2[n - span] * stimulus * a.z[n];
      result[2] += powers1[n - span] * reach[n] * xb + powers1[n - span] * stimulus * b.z[n];
      result[3] += powers2[n - span] * reach[n] * xb + powers2[n - span] * stimulus * b.z[n];
    }
    return result;
  }

  /**
   * Simulates the span, and adds the squared errors to {@code squares}. The terms are grouped so
   * that few operations lie between one step's x and the next one's.
   */
  void perform(Bursts bursts, Events edges, double[] ramp, double[] activeTrace, double[] squares) {
    double keep = 1 - share;
    double aa = share * a.follows[0];
    double ab = share * a.follows[1];
    double ba = share * b.follows[0];
    double bb = share * b.follows[1];
    // The active conductors' weights, and the v that the next step reaches without them; both ×
    // share.
    double inA = 0;
    double inB = 0;
    double fromTutorA = -share * tutorWeight * theta * a.totalWeight;
    double fromTutorB = -share * tutorWeight * theta * b.totalWeight;
    double learnedA = 0;
    double learnedB = 0;
    double va = 0;
    double vb = 0;
    double xa = 0;
    double xb = 0;
    int k = 0;
    for (int n = 0; n < span; n++) {
      for (; edges.step(k) == n; k++) {
        int i = edges.index(k) >> 1;
        double changeA = a.change[i];
        double changeB = b.change[i];
        int start = bursts.start[i];
        // A conductor leaves with what it learned during its burst.
        for (int m = start; m < n; m++) {
          changeA += ramp[m - start] * reach[m] * a.x[m];
          changeB += ramp[m - start] * reach[m] * b.x[m];
        }
        for (int m = start; stimulated && m < n; m++) {
          changeA += ramp[m - start] * a.z[m];
          changeB += ramp[m - start] * b.z[m];
        }
        double direction = n == start ? 1 : -1;
        inA += direction * (share * a.starting[i] + aa * changeA + ab * changeB);
        inB += direction * (share * b.starting[i] + ba * changeA + bb * changeB);
      }
      va = (keep * va + inA) + fromTutorA;
      vb = (keep * vb + inB) + fromTutorB;
      inA += learnedA;
      inB += learnedB;
      if (delay == 0) {
        xa = (keepTutor * xa - errorGain * a.wanted[n]) + errorGain * va;
        xb = (keepTutor * xb - errorGain * b.wanted[n]) + errorGain * vb;
      } else if (n >= delay) {
        xa = keepTutor * xa + errorGain * (a.output[n - delay] - a.wanted[n - delay]);
        xb = keepTutor * xb + errorGain * (b.output[n - delay] - b.wanted[n - delay]);
      }
      double mixedA = aa * xa + ab * xb;
      double mixedB = ba * xa + bb * xb;
      double learning = reach[n] * activeTrace[n];
      double acting = learning + reach[n] * tutorWeight;
      learnedA = learning * mixedA;
      learnedB = learning * mixedB;
      fromTutorA = acting * mixedA;
      fromTutorB = acting * mixedB;
      if (stimulated) {
        // There is no mis-assignment then, so each channel follows only its own signal.
        learnedA += activeTrace[n] * aa * a.z[n];
        learnedB += activeTrace[n] * bb * b.z[n];
        fromTutorA += (activeTrace[n] + tutorWeight) * aa * a.z[n];
        fromTutorB += (activeTrace[n] + tutorWeight) * bb * b.z[n];
      }
      a.x[n] = xa;
      b.x[n] = xb;
      a.output[n] = va;
      b.output[n] = vb;
      double ea = va - a.target[n];
      double eb = vb - b.target[n];
      squares[n] += ea * ea + eb * eb;
    }
    for (int s = 0; s < sums.length; s++) {
      sums[s] =
          relaxation[0][s] * va
              + relaxation[1][s] * vb
              + relaxation[2][s] * xa
              + relaxation[3][s] * xb
              + lingering[s];
    }
    int waiting = unheard.length / 2;
    for (int m = 0; m < unheard.length; m++) {
      Channel channel = m < waiting ? a : b;
      int n = span - waiting + m % waiting;
      for (int s = 0; s < sums.length; s++) {
        sums[s] += unheard[m][s] * (channel.output[n] - channel.wanted[n]);
      }
    }
  }

  /**
   * Adds the rendition's changes. Filtering c forward and multiplying by g − θ equals filtering g −
   * θ backward and multiplying by c, so a burst's change is a difference of two running totals.
   */
  void learn(Bursts bursts) {
    double a1 = sums[0];
    double a2 = sums[1];
    double b1 = sums[2];
    double b2 = sums[3];
    double totalA = 0;
    double totalB = 0;
    // Each total takes the place of an x that is no longer needed.
    for (int n = span - 1; n >= 0; n--) {
      double pushA = reach[n] * a.x[n];
      double pushB = reach[n] * b.x[n];
      if (stimulated) {
        pushA += a.z[n];
        pushB += b.z[n];
      }
      a1 = pushA + keep1 * a1;
      a2 = pushA + keep2 * a2;
      b1 = pushB + keep1 * b1;
      b2 = pushB + keep2 * b2;
      totalA += size1 * a1 + size2 * a2;
      totalB += size1 * b1 + size2 * b2;
      a.x[n] = totalA;
      b.x[n] = totalB;
    }
    for (int i = 0; i < a.change.length; i++) {
      a.change[i] += a.x[bursts.start[i]] - a.x[bursts.end[i]];
      b.change[i] += b.x[bursts.start[i]] - b.x[bursts.end[i]];
    }
  }
}
