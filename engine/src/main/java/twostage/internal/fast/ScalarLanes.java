package twostage.internal.fast;

import twostage.internal.model.ReinforcementTutor;
import twostage.internal.model.Setup;

/** The loops over students, one student at a time. */
final class ScalarLanes implements Lanes {
  @Override
  public boolean integrate(Membranes m, double resting) {
    boolean any = false;
    for (int j = 0; j < m.v.length; j++) {
      double v = m.v[j] + ((m.ampa[j] + m.nmda[j]) * m.resistance + resting - m.v[j]) * m.share[j];
      m.v[j] = v;
      m.ampa[j] *= m.keepAmpa;
      m.nmda[j] *= m.keepNmda;
      m.g[j] *= m.keepRate;
      any |= v > m.threshold;
    }
    return any;
  }

  @Override
  public void addScaled(double[] row, double factor, double[] other) {
    for (int j = 0; j < row.length; j++) {
      row[j] += other[j] * factor;
    }
  }

  @Override
  public void learn(double[] row, double factor, double[] g, double theta, long floor) {
    for (int j = 0; j < row.length; j++) {
      row[j] = max(row[j] + (g[j] - theta) * factor, floor);
    }
  }

  @Override
  public void addModes(double[] row, double[] z, double[] sums, double constant, long floor) {
    for (int j = 0; j < row.length; j++) {
      row[j] = max(row[j] + (dot(z, sums, j, row.length) + constant), floor);
    }
  }

  @Override
  public void raise(double[] row, double[] z, double[] candidates, int depth) {
    for (int k = 0; k < depth; k++) {
      for (int j = 0; j < row.length; j++) {
        row[j] =
            max(
                dot(z, candidates, 3 * k * row.length + j, row.length),
                Double.doubleToRawLongBits(row[j]));
      }
    }
  }

  @Override
  public void raise(double[] row, double[] other) {
    for (int j = 0; j < row.length; j++) {
      row[j] = max(other[j], Double.doubleToRawLongBits(row[j]));
    }
  }

  @Override
  public ReinforcementTutor reinforcementTutor(Setup setup, int width) {
    return new ReinforcementTutor(setup, width);
  }

  private static double dot(double[] z, double[] rows, int at, int width) {
    return rows[at] * z[0] + rows[at + width] * z[1] + rows[at + 2 * width] * z[2];
  }

  private static double max(double x, long floor) {
    return Double.longBitsToDouble(Math.max(Double.doubleToRawLongBits(x), floor));
  }
}
