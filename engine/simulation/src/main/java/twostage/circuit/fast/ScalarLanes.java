package twostage.circuit.fast;

import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.tutor.ReinforcementTutor;

/** The loops over students, one student at a time. */
final class ScalarLanes implements Lanes {
  @Override
  public boolean integrate(Membranes m, double perAmpa, double perNmda, double resting) {
    boolean any = false;
    for (int j = 0; j < m.v.length; j++) {
      m.v[j] +=
          (m.ampa[j] * perAmpa + (resting + m.nearer[j]) - m.v[j] + m.nmda[j] * perNmda)
              * m.share[j];
      any |= m.v[j] >= 0;
    }
    return any;
  }

  @Override
  public long signs(double[] row, int from) {
    long bits = 0;
    for (int j = from; j < Math.min(row.length, from + Long.SIZE); j++) {
      bits |= (Double.doubleToRawLongBits(row[j]) >>> 63) << (j - from);
    }
    return bits;
  }

  @Override
  public void scale(double[] from, double factor, double[] to) {
    for (int j = 0; j < to.length; j++) {
      to[j] = from[j] * factor;
    }
  }

  @Override
  public void filter(double[] rows, int width, int end, double keep) {
    for (int k = width; k < end; k++) {
      rows[k] += rows[k - width] * keep;
    }
  }

  @Override
  public void addScaled(double[] row, double factor, double[] other, int from) {
    for (int j = 0; j < row.length; j++) {
      row[j] += other[from + j] * factor;
    }
  }

  @Override
  public void learn(double[] row, double[] factors, TutorRates g, int n, double theta, long floor) {
    for (int k = 0; k < STEPS_AT_ONCE; k++) {
      for (int j = 0; j < row.length; j++) {
        row[j] = max(row[j] + (g.at(n + k, j) - theta) * factors[k], floor);
      }
    }
  }

  @Override
  public void addModes(double[] row, double[] z, double[] sums, double constant, long floor) {
    for (int j = 0; j < row.length; j++) {
      row[j] = max(row[j] + (dot(z, sums, j, row.length) + constant), floor);
    }
  }

  @Override
  public void raise(double[] row, double[] z, double[] candidates, int[] depths) {
    for (int j = 0; j < row.length; j++) {
      for (int k = 0; k < depths[j / GROUP]; k++) {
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
  public void tanh(double[] values, int count) {
    for (int k = 0; k < count; k++) {
      values[k] = PortableMath.tanh(values[k]);
    }
  }

  @Override
  public ReinforcementTutor reinforcementTutor(CircuitSpec spec, int width) {
    return new ReinforcementTutor(spec, width);
  }

  private static double dot(double[] z, double[] rows, int at, int width) {
    return rows[at] * z[0] + rows[at + width] * z[1] + rows[at + 2 * width] * z[2];
  }

  private static double max(double x, long floor) {
    return Double.longBitsToDouble(Math.max(Double.doubleToRawLongBits(x), floor));
  }
}
