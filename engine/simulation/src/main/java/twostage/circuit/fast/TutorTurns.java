package twostage.circuit.fast;

import java.util.Arrays;
import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.numerics.Events;

/**
 * A log, in order of time, of the tutors' spikes and of the steps where a rate g crosses θ. It can
 * rise through θ only at a spike, and when it will fall through θ follows from its decay. A rise
 * matters only while some trace is positive, and a fall only while one is negative.
 */
final class TutorTurns {
  private static final int SPIKE = 2;
  private static final int TURN = 1;

  private final TutorRates g;
  private final double theta;
  private final double jump;
  private final double keptTheta;
  private final double stepsPerLog;

  private int[] steps = {};
  private int[] students = {};
  private int[] kinds = {};
  private double[] rates = {};
  private int size;

  /** The first spike that is not yet in the log. */
  private int next;

  /** Predicted falls, as a linked list per step. One that a later spike overtook is passed over. */
  private final int[] firstFall;

  private final int[] due;
  private int[] nextFall = {};
  private int[] faller = {};
  private int falls;
  private int lastRise;
  private int lastFall;

  TutorTurns(CircuitSpec spec, TutorRates g) {
    this.g = g;
    theta = spec.rule().theta();
    jump = g.jump;
    keptTheta = g.keep * theta;
    stepsPerLog = 1 / StrictMath.log(g.keep);
    firstFall = new int[spec.clock().steps()];
    due = new int[spec.layout().students()];
    reserve(spec.expectedSpikes());
  }

  private void reserve(int spikes) {
    nextFall = new int[spikes + due.length + 1];
    faller = new int[nextFall.length];
    steps = new int[2 * nextFall.length];
    students = new int[steps.length];
    kinds = new int[steps.length];
    rates = new double[steps.length];
  }

  /** Starts a rendition in which rises and falls matter up to these steps. */
  void reset(int spikes, int lastRise, int lastFall) {
    if (spikes + due.length >= nextFall.length) {
      reserve(2 * spikes);
    }
    this.lastRise = lastRise;
    this.lastFall = theta > 0 ? Math.min(lastFall, firstFall.length - 1) : -1;
    size = 0;
    next = 0;
    falls = 0;
    Arrays.fill(firstFall, 0);
    for (int j = 0; j < due.length; j++) {
      predictFall(-1, j, g.at(-1, j));
    }
  }

  /** Logs the steps of the block that {@link TutorRates} holds, from step {@code from} on. */
  void follow(int from, Events spikes) {
    int t = next;
    for (int n = from; n < g.done() && n <= lastFall; n++) {
      for (; spikes.step(t) == n; t++) {
        spike(n, spikes.index(t), g.at(n, spikes.index(t)));
      }
      for (int fall = firstFall[n]; fall != 0; fall = nextFall[fall]) {
        if (due[faller[fall]] == n) {
          log(n, faller[fall], g.at(n, faller[fall]), TURN);
        }
      }
    }
    for (; spikes.step(t) < g.done(); t++) {
      spike(spikes.step(t), spikes.index(t), g.at(spikes.step(t), spikes.index(t)));
    }
    next = t;
  }

  /** Logs the other spikes, once no fall matters. */
  void skipToEnd(Events spikes) {
    g.startSkipping();
    for (int t = next; t < spikes.size(); t++) {
      spike(spikes.step(t), spikes.index(t), g.skipToSpike(spikes.step(t), spikes.index(t)));
    }
    g.skipToEnd();
  }

  private void spike(int n, int student, double rate) {
    int staysOnItsSide =
        PortableMath.isBelow(rate, theta) | PortableMath.isBelow(keptTheta, rate - jump);
    log(n, student, rate, SPIKE | (n <= lastRise ? TURN - staysOnItsSide : 0));
    predictFall(n, student, rate);
  }

  private void predictFall(int n, int student, double rate) {
    due[student] = -1;
    if (n < lastFall && rate >= theta) {
      int wait = Math.max(0, (int) (PortableMath.log(theta / rate) * stepsPerLog));
      if (wait < lastFall - n) {
        int step = n + 1 + wait;
        due[student] = step;
        faller[++falls] = student;
        nextFall[falls] = firstFall[step];
        firstFall[step] = falls;
      }
    }
  }

  private void log(int n, int student, double rate, int kind) {
    steps[size] = n;
    students[size] = student;
    kinds[size] = kind;
    rates[size++] = rate;
  }

  /** Takes the entries from step {@code from} on off the log, latest first. */
  void rewindTo(int from, TutorSums sums, ZeroCrossings restarts) {
    int k = size - 1;
    for (; k >= 0 && steps[k] >= from; k--) {
      int s = steps[k];
      int j = students[k];
      double gained = (kinds[k] >> 1) * jump;
      restarts.offer(
          j,
          kinds[k] & TURN,
          sums.pass(0, s, j, rates[k], gained),
          sums.pass(1, s, j, rates[k], gained),
          sums.pass(2, s, j, rates[k], gained));
    }
    size = k + 1;
  }
}
