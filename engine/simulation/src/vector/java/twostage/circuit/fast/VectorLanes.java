package twostage.circuit.fast;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import java.util.stream.LongStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.tutor.ReinforcementTutor;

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

  private static final long[] BITS = LongStream.range(0, Long.SIZE).map(k -> 1L << k).toArray();

  /** Found by name, by {@link FastEngine}. */
  static Lanes ifSupported() {
    return STRIDE > 1 ? new VectorLanes() : new ScalarLanes();
  }

  @Override
  public boolean integrate(Membranes m, double perAmpa, double perNmda, double resting) {
    double[] potential = m.v;
    double[] ampa = m.ampa;
    double[] nmda = m.nmda;
    double[] share = m.share;
    double[] nearer = m.nearer;
    DoubleVector fast = broadcast(D, perAmpa);
    DoubleVector slow = broadcast(D, perNmda);
    DoubleVector rest = broadcast(D, resting);
    // The sign bit survives only if every student is below threshold.
    LongVector signs = LongVector.broadcast(L, -1L);
    for (int j = 0; j < potential.length; j += STRIDE) {
      DoubleVector v = fromArray(D, potential, j);
      DoubleVector input =
          fromArray(D, ampa, j)
              .mul(fast)
              .add(rest.add(fromArray(D, nearer, j)))
              .sub(v)
              .add(fromArray(D, nmda, j).mul(slow));
      v = v.add(input.mul(fromArray(D, share, j)));
      v.intoArray(potential, j);
      signs = signs.and(v.reinterpretAsLongs());
    }
    return signs.reduceLanes(VectorOperators.AND) >= 0;
  }

  @Override
  public long signs(double[] row, int from) {
    LongVector bits = LongVector.zero(L);

    for (int j = from; j < Math.min(row.length, from + Long.SIZE); j += STRIDE) {
      bits =
          bits.or(
              fromArray(D, row, j)
                  .reinterpretAsLongs()
                  .lanewise(VectorOperators.ASHR, 63)
                  .and(LongVector.fromArray(L, BITS, j - from)));
    }
    return bits.reduceLanes(VectorOperators.OR);
  }

  @Override
  public void scale(double[] from, double factor, double[] to) {
    DoubleVector scale = broadcast(D, factor);
    for (int j = 0; j < to.length; j += STRIDE) {
      fromArray(D, from, j).mul(scale).intoArray(to, j);
    }
  }

  @Override
  public void filter(double[] rows, int width, int end, double keep) {
    DoubleVector scale = broadcast(D, keep);
    for (int k = width; k < end; k += STRIDE) {
      fromArray(D, rows, k - width).mul(scale).add(fromArray(D, rows, k)).intoArray(rows, k);
    }
  }

  @Override
  public void addScaled(double[] row, double factor, double[] other, int from) {
    DoubleVector scale = broadcast(D, factor);
    for (int j = 0; j < row.length; j += STRIDE) {
      fromArray(D, row, j).add(fromArray(D, other, from + j).mul(scale)).intoArray(row, j);
    }
  }

  @Override
  public void learn(double[] row, double[] factors, TutorRates g, int n, double theta, long floor) {
    double[] rates = g.rows;
    int at = g.row(n);
    int width = row.length;
    DoubleVector f0 = broadcast(D, factors[0]);
    DoubleVector f1 = broadcast(D, factors[1]);
    DoubleVector f2 = broadcast(D, factors[2]);
    DoubleVector f3 = broadcast(D, factors[3]);
    DoubleVector threshold = broadcast(D, theta);
    LongVector lowest = LongVector.broadcast(L, floor);
    for (int j = 0; j < row.length; j += STRIDE) {
      DoubleVector w = fromArray(D, row, j);
      w = w.add(fromArray(D, rates, at + j).sub(threshold).mul(f0));
      w = w.reinterpretAsLongs().max(lowest).reinterpretAsDoubles();
      w = w.add(fromArray(D, rates, at + width + j).sub(threshold).mul(f1));
      w = w.reinterpretAsLongs().max(lowest).reinterpretAsDoubles();
      w = w.add(fromArray(D, rates, at + 2 * width + j).sub(threshold).mul(f2));
      w = w.reinterpretAsLongs().max(lowest).reinterpretAsDoubles();
      w = w.add(fromArray(D, rates, at + 3 * width + j).sub(threshold).mul(f3));
      w.reinterpretAsLongs().max(lowest).reinterpretAsDoubles().intoArray(row, j);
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
  public void raise(double[] row, double[] z, double[] candidates, int[] depths) {
    int width = row.length;
    DoubleVector z0 = broadcast(D, z[0]);
    DoubleVector z1 = broadcast(D, z[1]);
    DoubleVector z2 = broadcast(D, z[2]);
    for (int j = 0; j < width; j += STRIDE) {
      LongVector highest = fromArray(D, row, j).reinterpretAsLongs();
      int end = 3 * width * depths[j / GROUP];
      for (int at = j; at < end; at += 3 * width) {
        DoubleVector restart =
            fromArray(D, candidates, at)
                .mul(z0)
                .add(fromArray(D, candidates, at + width).mul(z1))
                .add(fromArray(D, candidates, at + 2 * width).mul(z2));
        highest = highest.max(restart.reinterpretAsLongs());
      }
      highest.reinterpretAsDoubles().intoArray(row, j);
    }
  }

  @Override
  public void tanh(double[] values, int count) {
    for (int k = 0; k < count; k += STRIDE) {
      fromArray(D, values, k).min(20).max(-20).mul(0.25).intoArray(values, k);
    }
    for (int k = 0; k < count; k += STRIDE) {
      DoubleVector t = fromArray(D, values, k);
      DoubleVector u = t.mul(t);
      DoubleVector p =
          u.add(990).mul(u).add(135_135).mul(u).add(4_729_725).mul(u).add(34_459_425).mul(t);
      DoubleVector q =
          u.mul(45).add(13_860).mul(u).add(945_945).mul(u).add(16_216_200).mul(u).add(34_459_425);
      DoubleVector p2 = p.add(p).mul(q);
      DoubleVector q2 = p.mul(p).add(q.mul(q));
      p2.add(p2).mul(q2).div(p2.mul(p2).add(q2.mul(q2))).intoArray(values, k);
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
  public ReinforcementTutor reinforcementTutor(CircuitSpec spec, int width) {
    return new ReinforcementTutor(spec, width) {
      @Override
      protected void reinforce(int row, double reward, double[] g, int from) {
        DoubleVector rewards = broadcast(D, reward);
        DoubleVector memoryShare = broadcast(D, share);
        DoubleVector rate = broadcast(D, learningRate);
        DoubleVector usualShare = broadcast(D, USUAL_SHARE);
        DoubleVector low = broadcast(D, lowest);
        DoubleVector high = broadcast(D, highest);
        for (int j = 0; j < m.length; j += STRIDE) {
          DoubleVector before = fromArray(D, usual, row + j);
          DoubleVector xi = fromArray(D, g, from + j).sub(before);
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
