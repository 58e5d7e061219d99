package twostage.internal.setup;

/** The targeted syllable: one channel, from step {@code from} up to but excluding {@code to}. */
public record Window(int channel, int from, int to) {
  /** Whether a step is in it. */
  public boolean holds(int n) {
    return from <= n && n < to;
  }

  /** The mean over its steps of an output whose step n is at {@code offset + n·stride}. */
  public double mean(double[] output, int offset, int stride) {
    // Two sums, since each addition waits for the one before.
    double even = (to - from) % 2 == 1 ? output[offset + (to - 1) * stride] : 0;
    double odd = 0;
    for (int n = from + 1; n < to; n += 2) {
      even += output[offset + (n - 1) * stride];
      odd += output[offset + n * stride];
    }
    return (even + odd) / (to - from);
  }
}
