package twostage.circuit.spec;

import java.util.Arrays;

/**
 * Which student drives which channel, and how strongly. Equation 8 of the paper.
 *
 * @param group G, the students of a channel
 * @param pushing how many of them push; the rest pull
 */
public record Layout(int channels, int group, int pushing, double scale) {
  /** The number of students. */
  public int students() {
    return channels * group;
  }

  /** a(j). */
  public int channel(int student) {
    return student / group;
  }

  /** M_j. */
  public double weight(int student) {
    return (student % group < pushing ? scale : -scale) / group;
  }

  /** Sets each channel's drive to Σ M_j·s_j over its students. */
  public void pool(double[] s, double[] drive) {
    Arrays.fill(drive, 0);
    for (int j = 0; j < s.length; j++) {
      drive[channel(j)] += weight(j) * s[j];
    }
  }
}
