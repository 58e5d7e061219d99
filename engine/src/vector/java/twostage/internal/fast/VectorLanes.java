package twostage.internal.fast;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import twostage.internal.model.ReinforcementTutor;
import twostage.internal.model.Setup;

/**
 * The loops over students, several students at a time. No helper takes or returns a vector: unless
 * it were inlined, the vector would be boxed.
 */
final class VectorLanes implements Lanes {
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final int STRIDE = D.length();

  /** Found by name, by {@link BestLanes}. */
  static Lanes ifSupported() {
    return STRIDE > 1 ? new VectorLanes() : new ScalarLanes();
  }

  @Override
  public boolean integrate(Membranes m, double resting) {
    double[] potential = m.v;
    double[] ampa = m.ampa;
    double[] nmda = m.nmda;
    double[] share = m.share;
    double[] g = m.g;
    DoubleVector resistance = broadcast(D, m.resistance);
    DoubleVector rest = broadcast(D, resting);
    DoubleVector keepAmpa = broadcast(D, m.keepAmpa);
    DoubleVector keepNmda = broadcast(D, m.keepNmda);
    DoubleVector keepRate = broadcast(D, m.keepRate);
    DoubleVector threshold = broadcast(D, m.threshold);
    // Collects the sign bits of threshold − V.
    LongVector signs = LongVector.zero(L);
    for (int j = 0; j < potential.length; j += STRIDE) {
      DoubleVector fast = fromArray(D, ampa, j);
      DoubleVector slow = fromArray(D, nmda, j);
      DoubleVector v = fromArray(D, potential, j);
      v = v.add(fast.add(slow).mul(resistance).add(rest).sub(v).mul(fromArray(D, share, j)));
      v.intoArray(potential, j);
      fast.mul(keepAmpa).intoArray(ampa, j);
      slow.mul(keepNmda).intoArray(nmda, j);
      fromArray(D, g, j).mul(keepRate).intoArray(g, j);
      signs = signs.or(threshold.sub(v).reinterpretAsLongs());
    }
    return signs.reduceLanes(jdk.incubator.vector.VectorOperators.OR) < 0;
  }

  @Override
  public void addScaled(double[] row, double factor, double[] other) {
    DoubleVector scale = broadcast(D, factor);
    for (int j = 0; j < row.length; j += STRIDE) {
      fromArray(D, row, j).add(fromArray(D, other, j).mul(scale)).intoArray(row, j);
    }
  }

  @Override
  public void learn(double[] row, double factor, double[] g, double theta, long floor) {
    DoubleVector scale = broadcast(D, factor);
    DoubleVector threshold = broadcast(D, theta);
    LongVector lowest = LongVector.broadcast(L, floor);
    for (int j = 0; j < row.length; j += STRIDE) {
      fromArray(D, row, j)
          .add(fromArray(D, g, j).sub(threshold).mul(scale))
          .reinterpretAsLongs()
          .max(lowest)
          .reinterpretAsDoubles()
          .intoArray(row, j);
    }
  }

  @Override
  public void addModes(double[] row, double[] z, double[] sums, double constant, long floor) {
    int width = row.length;
    DoubleVector z0 = broadcast(D, z[0]);
    DoubleVector z1 = broadcast(D, z[1]);
    DoubleVector z2 = broadcast(D, z[2]);
    DoubleVector offset = broadcast(D, constant);
    LongVector lowest = LongVector.broadcast(L, floor);
    for (int j = 0; j < width; j += STRIDE) {
      DoubleVector dot =
          fromArray(D, sums, j)
              .mul(z0)
              .add(fromArray(D, sums, j + width).mul(z1))
              .add(fromArray(D, sums, j + 2 * width).mul(z2));
      fromArray(D, row, j)
          .add(dot.add(offset))
          .reinterpretAsLongs()
          .max(lowest)
          .reinterpretAsDoubles()
          .intoArray(row, j);
    }
  }

  @Override
  public void raise(double[] row, double[] z, double[] candidates, int depth) {
    int width = row.length;
    DoubleVector z0 = broadcast(D, z[0]);
    DoubleVector z1 = broadcast(D, z[1]);
    DoubleVector z2 = broadcast(D, z[2]);
    for (int k = 0; k < depth; k++) {
      int at = 3 * k * width;
      for (int j = 0; j < width; j += STRIDE) {
        DoubleVector restart =
            fromArray(D, candidates, at + j)
                .mul(z0)
                .add(fromArray(D, candidates, at + j + width).mul(z1))
                .add(fromArray(D, candidates, at + j + 2 * width).mul(z2));
        restart
            .reinterpretAsLongs()
            .max(fromArray(D, row, j).reinterpretAsLongs())
            .reinterpretAsDoubles()
            .intoArray(row, j);
      }
    }
  }

  @Override
  public void raise(double[] row, double[] other) {
    for (int j = 0; j < row.length; j += STRIDE) {
      fromArray(D, other, j)
          .reinterpretAsLongs()
          .max(fromArray(D, row, j).reinterpretAsLongs())
          .reinterpretAsDoubles()
          .intoArray(row, j);
    }
  }

  @Override
  public ReinforcementTutor reinforcementTutor(Setup setup, int width) {
    return new ReinforcementTutor(setup, width) {
      @Override
      protected void reinforce(int row, double reward, double[] g) {
        DoubleVector rewards = broadcast(D, reward);
        DoubleVector memoryShare = broadcast(D, share);
        DoubleVector rate = broadcast(D, learningRate);
        DoubleVector usualShare = broadcast(D, USUAL_SHARE);
        DoubleVector low = broadcast(D, lowest);
        DoubleVector high = broadcast(D, highest);
        for (int j = 0; j < m.length; j += STRIDE) {
          DoubleVector before = fromArray(D, usual, row + j);
          DoubleVector xi = fromArray(D, g, j).sub(before);
          DoubleVector memory = fromArray(D, m, j);
          memory = memory.add(xi.mul(rewards).sub(memory).mul(memoryShare));
          memory.intoArray(m, j);
          DoubleVector p = fromArray(D, plan, row + j).add(memory.mul(rate));
          p.blend(low, p.lt(low)).blend(high, high.lt(p)).intoArray(plan, row + j);
          before.add(xi.mul(usualShare)).intoArray(usual, row + j);
        }
      }
    };
  }
}
