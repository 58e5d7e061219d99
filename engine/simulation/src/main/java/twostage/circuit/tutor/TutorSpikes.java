package twostage.circuit.tutor;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.ReplayedSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.numerics.RandomStream;
import twostage.settings.Keys;
import twostage.settings.TutorState;

/**
 * Tutor j spikes in step n with probability f_j[n]·dt/1000.
 *
 * <p>That needs no random number per step. Lay all (step, tutor) cells in a row: at the highest
 * probability, the gaps between successes are geometric. Keeping each such candidate with its own
 * share of the highest probability gives exactly the same law, already in order of time.
 */
public final class TutorSpikes {
  /** The steps that share one highest probability. Gaps have no memory, so each starts afresh. */
  private static final int STRETCH = 256;

  private static final int BATCH = 256;
  private static final int AHEAD = 32;

  /** This rendition's spikes, in order of time. */
  public final Events spikes;

  private final int[] candidates = new int[BATCH];
  private final double[] rates = new double[BATCH];
  private final int[] owners = new int[BATCH];
  private final int[] gaps = new int[AHEAD];
  private final int steps;
  private final int students;
  private final double dt;
  private final RandomStream random;
  private final @Nullable ReplayedSpikes replayed;
  private final boolean[] none;
  private final boolean silent;
  private final Stimulus stimulus;

  /** What a tutor that is not active fires at. */
  private final @Nullable TutorTable neutral;

  /** The steps from a burst's start to each of its spikes. */
  private final int[] offsets;

  /** The starts of bursts, and each tutor's last spike, where a burst has several spikes. */
  private final Events starts;

  private final int[] lastSpike;

  /** The tutors of a run. */
  public TutorSpikes(CircuitSpec spec) {
    steps = spec.clock().steps();
    students = spec.layout().students();
    dt = spec.clock().dt();
    random = spec.random("TUTOR_SPIKES");
    replayed = ReplayedSpikes.of(spec, Keys.tutor.spikes).orElse(null);
    spikes = new Events(spec.expectedSpikes());
    none = new boolean[students];
    silent = spec.tutorState() == TutorState.SILENT;
    stimulus = new Stimulus(spec);
    neutral =
        spec.tutorState() == TutorState.ACTIVE ? null : new TutorTable(spec, 1, new int[students]);
    double interval = 1000 / spec.experiment().number(Keys.tutor.burstRate);
    offsets =
        IntStream.range(0, spec.experiment().get(Keys.tutor.spikesPerBurst))
            .map(m -> m == 0 ? 0 : Math.min(steps, spec.clock().round(m * interval)))
            .toArray();
    starts = new Events(offsets.length == 1 ? 0 : spec.expectedSpikes());
    lastSpike = new int[students];
  }

  /** The rates that the tutors follow: those that they stored, or θ. */
  public TutorTable followed(TutorTable stored) {
    return neutral == null ? stored : neutral;
  }

  /** Draws a rendition's spikes from the rates f. */
  public void draw(int rendition, long probe, TutorTable stored) {
    spikes.clear();
    if (silent) {
      return;
    }
    if (replayed != null) {
      replayed.copy(rendition, spikes, none);
      return;
    }
    random.start(rendition, probe);
    starts.clear();
    for (int from = 0; from < steps; from += STRETCH) {
      draw(
          from,
          Math.min(steps, from + STRETCH),
          followed(stored),
          offsets.length == 1 ? spikes : starts);
    }
    if (offsets.length > 1) {
      spreadBursts();
    }
  }

  private void spreadBursts() {
    for (int k = starts.size() - 1; k >= 0; k--) {
      for (int m = 1; m < offsets.length && starts.step(k) + offsets[m] < steps; m++) {
        starts.add(starts.step(k) + offsets[m], starts.index(k));
      }
    }
    starts.sort(steps);
    Arrays.fill(lastSpike, -1);
    for (int k = 0; k < starts.size(); k++) {
      if (lastSpike[starts.index(k)] != starts.step(k)) {
        lastSpike[starts.index(k)] = starts.step(k);
        spikes.add(starts.step(k), starts.index(k));
      }
    }
  }

  private void draw(int from, int until, TutorTable f, Events into) {
    double ceiling =
        Math.min(f.ceiling(from, until) + stimulus.most(from, until), 1000.0 * offsets.length / dt);
    if (ceiling <= 0) {
      return;
    }
    double perLog = 1 / StrictMath.log1p(-Math.min(1, ceiling * dt / 1000 / offsets.length));
    int cells = until * students;
    int cell = from * students + gap(random.uniform(), perLog);
    // In batches and in separate loops, so that no lookup of f waits for the one before.
    while (cell < cells) {
      int count = 0;
      while (count < BATCH && cell < cells) {
        // Gaps are drawn ahead, a few at a time, and the numbers that were not needed are put back.
        random.fill(rates, AHEAD);
        for (int k = 0; k < AHEAD; k++) {
          gaps[k] = gap(rates[k], perLog);
        }
        int used = 0;
        for (; used < AHEAD && cell < cells; used++) {
          candidates[count++] = cell;
          cell += 1 + gaps[used];
        }
        random.putBack(AHEAD - used);
      }
      random.fill(rates, count);
      int kept = 0;
      for (int k = 0; k < count; k++) {
        int n = candidates[k] / students;
        int j = candidates[k] - n * students;
        double rate = stimulus.isOn ? f.at(n, j) + stimulus.sign[j] * stimulus.z[n] : f.at(n, j);
        candidates[kept] = n;
        owners[kept] = j;
        kept += PortableMath.isBelow(rates[k] * ceiling, rate);
      }
      into.addAll(candidates, owners, kept);
    }
  }

  private static int gap(double uniform, double perLog) {
    return Math.max(0, Math.min(1 << 30, (int) (PortableMath.log(1 - uniform) * perLog)));
  }
}
