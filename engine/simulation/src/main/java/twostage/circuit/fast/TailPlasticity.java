package twostage.circuit.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.numerics.Events;

/**
 * All that happens to a weight from its conductor's last spike on, in one backward pass.
 *
 * <p>Let R(s) be the sum of the changes from step s to the end. A weight W that is clamped at every
 * step from s on ends at max(W + R(s), R(s′) for every s′ &gt; s, 0): it either never touches zero,
 * or last does so just before some s′. R(s′) can be highest only where the change turns from
 * negative to positive. That is where g − θ changes sign ({@link TutorTurns}, kept in {@link
 * Restarts}), or where the trace does. R itself comes from {@link TutorSums}.
 *
 * <p>A <em>probe</em> adds R(s) for one conductor to a row: to its weights at its last spike, or to
 * a spare row of zeros where its trace changes sign.
 */
public final class TailPlasticity {
  private final Lanes lanes;
  private final double[][] weights;
  private final SpikesByConductor trains;
  private final TutorRates rates;
  private final int width;
  private final int steps;
  private final boolean clamped;
  private final TraceExponentials modes;
  private final TutorSums sums;
  private final TutorTurns turns;
  private final ZeroCrossings restarts;

  /** For each conductor and mode, Σ decay^(last − k) over its spikes k. */
  private final double[] amplitudes;

  /** Probes in order of time. Index i is conductor i's weights; conductors + k is spare row k. */
  private final Events probes;

  private final List<double[]> spareRows = new ArrayList<>();
  private final Events spareOwners;
  private final int[] firstSpare;
  private final double[] z = new double[TraceExponentials.COUNT];
  private int nextProbe;

  TailPlasticity(
      CircuitSpec spec,
      Lanes lanes,
      double[][] weights,
      SpikesByConductor trains,
      TutorRates rates) {
    this.lanes = lanes;
    this.weights = weights;
    this.trains = trains;
    this.rates = rates;
    width = weights[0].length;
    steps = spec.clock().steps();
    clamped = spec.rule().nonNegative();
    modes = new TraceExponentials(spec.rule(), spec.clock());
    sums = new TutorSums(spec, modes, rates);
    turns = new TutorTurns(spec, rates);
    restarts = new ZeroCrossings(width);
    amplitudes = new double[TraceExponentials.COUNT * weights.length];
    probes = new Events(3 * weights.length);
    spareOwners = new Events(2 * weights.length);
    firstSpare = new int[weights.length + 1];
  }

  /**
   * Before a rendition: finds the probes, which the conductor's spikes alone decide. Returns the
   * number of steps that {@link #follow} must see; after those, the tutors' spikes are enough.
   */
  int plan(int tutorSpikes) {
    probes.clear();
    spareOwners.clear();
    int latest = 0;
    for (int i = 0; i < weights.length; i++) {
      if (trains.fires(i)) {
        int last = trains.last(i);
        latest = Math.max(latest, last);
        for (int m = 0; m < TraceExponentials.COUNT; m++) {
          amplitudes[TraceExponentials.COUNT * i + m] = trains.sum(i, last, modes.powers[m]);
        }
        probes.add(last, i);
        if (clamped) {
          planSignChanges(i, last);
        }
      }
      firstSpare[i + 1] = spareOwners.size();
    }
    probes.sort(steps);
    nextProbe = 0;
    int lastFall = clamped && modes.lastNegative >= 0 ? latest + modes.lastNegative : -1;
    turns.reset(
        tutorSpikes,
        clamped && modes.lastPositive >= 0 ? latest + modes.lastPositive : -1,
        lastFall);
    return Math.min(
        steps, 1 + Math.max(lastFall, probes.size() == 0 ? 0 : probes.step(probes.size() - 1)));
  }

  /** A sum of responses can change sign only while they do not all have the same sign. */
  private void planSignChanges(int i, int last) {
    double a0 = modes.size[0] * amplitudes[TraceExponentials.COUNT * i];
    double a1 = modes.size[1] * amplitudes[TraceExponentials.COUNT * i + 1];
    double a2 = modes.size[2] * amplitudes[TraceExponentials.COUNT * i + 2];
    int s = last + 1;
    for (int age : modes.signChanges) {
      s = Math.max(s, trains.first(i) + age);
      int until = Math.min(steps - 1, last + age);
      boolean positive = s <= until && modes.at(a0, a1, a2, s - 1 - last) > 0;
      for (; s <= until; s++) {
        if (modes.at(a0, a1, a2, s - last) > 0 != positive) {
          positive = !positive;
          addSpareProbe(s, i);
        }
      }
    }
  }

  private void addSpareProbe(int step, int conductor) {
    int k = spareOwners.size();
    if (k == spareRows.size()) {
      spareRows.add(new double[width]);
    }
    Arrays.fill(spareRows.get(k), 0);
    spareOwners.add(step, conductor);
    probes.add(step, weights.length + k);
  }

  /**
   * After the block that starts at step {@code from}: adds the part of R that needs its g, which is
   * not kept.
   */
  void follow(int from, Events tutorSpikes) {
    turns.follow(from, tutorSpikes);
    for (; probes.step(nextProbe) < rates.done(); nextProbe++) {
      int probe = probes.index(nextProbe);
      int n = probes.step(nextProbe);
      coefficients(conductor(probe), n);
      lanes.addScaled(row(probe), sums.perRate(z), rates.rows, rates.row(n));
    }
  }

  /**
   * Goes on alone, block by block until {@code watched} and then from spike to spike, then walks
   * back through all of them and completes the probes.
   */
  void settle(int watched, Events tutorSpikes) {
    while (rates.done() < watched) {
      int from = rates.done();
      rates.advance(tutorSpikes, watched);
      follow(from, tutorSpikes);
    }
    turns.skipToEnd(tutorSpikes);
    walkBack();
  }

  private void walkBack() {
    sums.startAtTheEnd();
    restarts.clear();
    for (int k = probes.size() - 1; k >= 0; k--) {
      int s = probes.step(k);
      while (sums.base() > s) {
        turns.rewindTo(sums.base(), sums, restarts);
        restarts.prune(sums.blockDecay);
        sums.moveBack();
      }
      turns.rewindTo(s + 1, sums, restarts);
      complete(probes.index(k), s);
    }
  }

  private void complete(int probe, int s) {
    int i = conductor(probe);
    double[] row = row(probe);
    coefficients(i, s);
    double constant = sums.thresholdPart(z, s);
    coefficients(i, sums.base());
    lanes.addModes(row, z, sums.ofSpikes, constant, clamped ? Lanes.AT_ZERO : Lanes.NO_FLOOR);
    if (clamped && probe == i) {
      lanes.raise(row, z, restarts.values(), restarts.depths);
      for (int k = firstSpare[i]; k < firstSpare[i + 1]; k++) {
        lanes.raise(row, spareRows.get(k));
      }
    }
  }

  /**
   * Sets z to a conductor's amplitudes at step n, continued backward if n is before its last spike.
   */
  private void coefficients(int conductor, int n) {
    int age = n - trains.last(conductor);
    for (int m = 0; m < TraceExponentials.COUNT; m++) {
      double amplitude = amplitudes[TraceExponentials.COUNT * conductor + m];
      z[m] = age >= 0 ? amplitude * modes.powers[m][age] : amplitude / modes.powers[m][-age];
    }
  }

  private int conductor(int probe) {
    return probe < weights.length ? probe : spareOwners.index(probe - weights.length);
  }

  private double[] row(int probe) {
    return probe < weights.length ? weights[probe] : spareRows.get(probe - weights.length);
  }
}
