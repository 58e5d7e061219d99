package twostage.window;

import java.util.Arrays;
import twostage.settings.Escape;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** The window mean that escapes the noise: a given one, or the median of the last 50 renditions. */
public final class Threshold {
  private static final int REMEMBERED = 50;

  private final double given;
  private final boolean runs;
  private final boolean escapesUp;

  /** The last means before rendition {@link #known}, in order. */
  private final double[] sorted = new double[REMEMBERED];

  private int known = -1;

  public Threshold(Experiment e) {
    boolean plays = e.number(Keys.noise.penalty) != 0;
    given = plays ? e.number(Keys.noise.threshold) : Double.NaN;
    runs = plays && Double.isNaN(given);
    escapesUp = e.get(Keys.noise.escape) == Escape.UP;
  }

  /** Whether a window mean is on the wrong side of a threshold. */
  public boolean hits(double mean, double threshold) {
    return escapesUp ? mean < threshold : mean > threshold;
  }

  /**
   * That of the rendition which follows {@code count} of one run's window means; NaN if nothing can
   * hit.
   */
  public double after(double[] means, int count) {
    if (!runs || count == 0) {
      return given;
    }
    int size = Math.min(count, REMEMBERED);
    if (count == known + 1 && count > REMEMBERED) {
      replace(means[known - REMEMBERED], means[known]);
    } else {
      System.arraycopy(means, count - size, sorted, 0, size);
      Arrays.sort(sorted, 0, size);
    }
    known = count;
    return (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  /** Keeps the order, which takes a tenth of the time of sorting anew. */
  private void replace(double oldest, double newest) {
    int gone = Arrays.binarySearch(sorted, oldest);
    System.arraycopy(sorted, gone + 1, sorted, gone, REMEMBERED - 1 - gone);
    int found = Arrays.binarySearch(sorted, 0, REMEMBERED - 1, newest);
    int place = found < 0 ? -found - 1 : found;
    System.arraycopy(sorted, place, sorted, place + 1, REMEMBERED - 1 - place);
    sorted[place] = newest;
  }
}
