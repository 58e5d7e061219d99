package twostage.internal.model.tutor;

import org.jspecify.annotations.Nullable;
import twostage.internal.inputs.ReplayedSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.numerics.PortableMath;
import twostage.internal.numerics.RandomStream;
import twostage.internal.setup.Setup;
import twostage.settings.Keys;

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

  /** This rendition's spikes, in order of time. */
  public final Events spikes;

  private final int[] candidates = new int[BATCH];
  private final double[] rates = new double[BATCH];
  private final int steps;
  private final int students;
  private final double dt;
  private final RandomStream random;
  private final @Nullable ReplayedSpikes replayed;

  /** The tutors of a run. */
  public TutorSpikes(Setup setup) {
    steps = setup.clock().steps();
    students = setup.layout().students();
    dt = setup.clock().dt();
    random = setup.random(RandomStream.Purpose.TUTOR_SPIKES);
    replayed = ReplayedSpikes.of(setup, Keys.tutor.spikes).orElse(null);
    spikes = new Events(setup.expectedSpikes());
  }

  /** Draws a rendition's spikes from the rates f. */
  public void draw(int rendition, TutorTable f) {
    spikes.clear();
    if (replayed != null) {
      replayed.copy(rendition, spikes);
      return;
    }
    random.start(rendition);
    for (int from = 0; from < steps; from += STRETCH) {
      draw(from, Math.min(steps, from + STRETCH), f);
    }
  }

  private void draw(int from, int until, TutorTable f) {
    double ceiling = Math.min(f.ceiling(from, until), 1000 / dt);
    if (ceiling <= 0) {
      return;
    }
    double perLog = 1 / StrictMath.log1p(-Math.min(1, ceiling * dt / 1000));
    int cells = until * students;
    int cell = from * students + gap(perLog);
    // In batches and in separate loops, so that no lookup of f waits for the one before.
    while (cell < cells) {
      int count = 0;
      for (; count < BATCH && cell < cells; count++) {
        candidates[count] = cell;
        cell += 1 + gap(perLog);
      }
      for (int k = 0; k < count; k++) {
        int n = candidates[k] / students;
        rates[k] = f.at(n, candidates[k] - n * students);
      }
      int kept = 0;
      for (int k = 0; k < count; k++) {
        candidates[kept] = candidates[k];
        kept += PortableMath.isBelow(random.uniform() * ceiling, rates[k]);
      }
      for (int k = 0; k < kept; k++) {
        spikes.add(candidates[k] / students, candidates[k] % students);
      }
    }
  }

  private int gap(double perLog) {
    return Math.max(0, Math.min(1 << 30, (int) (PortableMath.log(1 - random.uniform()) * perLog)));
  }
}
