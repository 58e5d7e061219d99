package twostage.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import twostage.circuit.fast.FastEngine;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.circuit.spec.Lesions;
import twostage.internal.work.Workers;
import twostage.results.Matrix;
import twostage.world.Booth;

/**
 * One rendition as V → A·V + b, with the output C·V + d. V has a row per conductor and a column per
 * channel, and holds the weights summed over a channel's students with their M. All four are read
 * off renditions of the engine, so the equations exist only there.
 */
final class RenditionMap {
  /** A large push, so that the rounding of b is lost beside it. */
  private static final double PUSH = 0x1p30;

  /** Some renditions at once. */
  private record Leap(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj apply(DMatrixRMaj v) {
      DMatrixRMaj next = b.copy();
      CommonOps_DDRM.multAdd(a, v, next);
      return next;
    }

    Leap then(Leap later) {
      return new Leap(CommonOps_DDRM.mult(later.a, a, null), later.apply(b));
    }
  }

  final DMatrixRMaj start;
  private final CircuitSpec spec;
  private final Booth booth;
  private final double[] m;

  /** C and d − target, with a column for each step. */
  private final DMatrixRMaj c;

  private final DMatrixRMaj miss;

  /** For 1, 2, 4, … renditions, as far as they were needed. */
  private final List<Leap> doublings = new ArrayList<>();

  RenditionMap(CircuitSpec spec) {
    this.spec = spec;
    boolean[] lesioned = Lesions.students(spec);
    m =
        IntStream.range(0, lesioned.length)
            .mapToDouble(j -> lesioned[j] ? 0 : spec.layout().weight(j))
            .toArray();
    booth = new Booth(spec.world());
    Circuit circuit = FastEngine.circuit(spec, booth);
    start = pooled(circuit);
    int count = spec.conductors();
    int channels = spec.layout().channels();
    Matrix d = perform(circuit, count);
    DMatrixRMaj b = pooled(circuit);
    DMatrixRMaj a = new DMatrixRMaj(count, count);
    c = new DMatrixRMaj(count, d.rows());
    miss =
        new DMatrixRMaj(
            channels,
            d.rows(),
            true,
            Matrix.of(
                    channels,
                    d.rows(),
                    (k, n) -> d.at(n, k) - spec.world().program().target().at(n, k))
                .toArray());
    // The channels have one A, so each gives another of its columns.
    for (int first = 0; first < count; first += channels) {
      Workers.stopIfInterrupted();
      Matrix y = perform(circuit, first);
      DMatrixRMaj v = pooled(circuit);
      for (int k = 0; k < channels && first + k < count; k++) {
        for (int i = 0; i < count; i++) {
          a.set(i, first + k, (v.get(i, k) - b.get(i, k)) / PUSH);
        }
        for (int n = 0; n < y.rows(); n++) {
          c.set(first + k, n, (y.at(n, k) - d.at(n, k)) / PUSH);
        }
      }
    }
    doublings.add(new Leap(a, b));
  }

  /** A rendition from weights at which channel k's V is 0 but for conductor first + k. */
  private Matrix perform(Circuit circuit, int first) {
    int group = spec.layout().group();
    double squares = StatUtils.sumSq(m, 0, group);
    double[][] weights = new double[spec.conductors()][m.length];
    for (int j = 0; j < m.length && first + j / group < weights.length; j++) {
      weights[first + j / group][j] = PUSH * m[j] / squares;
    }
    circuit.restore(CircuitState.of(0, weights, m.length));
    circuit.perform(0, 0);
    return booth.output();
  }

  private DMatrixRMaj pooled(Circuit circuit) {
    double[][] weights = circuit.weights();
    DMatrixRMaj v = new DMatrixRMaj(weights.length, spec.layout().channels());
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < m.length; j++) {
        v.add(i, spec.layout().channel(j), m[j] * weights[i][j]);
      }
    }
    return v;
  }

  private synchronized Leap doubling(int exponent) {
    while (doublings.size() <= exponent) {
      Workers.stopIfInterrupted();
      Leap last = doublings.get(doublings.size() - 1);
      doublings.add(last.then(last));
    }
    return doublings.get(exponent);
  }

  private Stream<Leap> leaps(int renditions) {
    return IntStream.range(0, Integer.SIZE)
        .filter(bit -> (renditions >> bit & 1) == 1)
        .mapToObj(this::doubling);
  }

  /** V some renditions later. */
  DMatrixRMaj after(DMatrixRMaj v, int renditions) {
    for (Leap leap : leaps(renditions).toList()) {
      v = leap.apply(v);
    }
    return v;
  }

  /** Aⁿ. */
  DMatrixRMaj power(int renditions) {
    return leaps(renditions)
        .reduce(Leap::then)
        .map(Leap::a)
        .orElseGet(() -> CommonOps_DDRM.identity(start.numRows));
  }

  /** The error of a rendition that starts from V; infinite once the numbers overflow. */
  double error(DMatrixRMaj v) {
    DMatrixRMaj e = miss.copy();
    CommonOps_DDRM.multAddTransA(v, c, e);
    double total = 0;
    for (int n = 0; n < e.numCols; n++) {
      double squares = 0;
      for (int k = 0; k < e.numRows; k++) {
        squares += e.unsafe_get(k, n) * e.unsafe_get(k, n);
      }
      total += Math.sqrt(squares);
    }
    return Double.isNaN(total) ? Double.POSITIVE_INFINITY : total / e.numCols / e.numRows;
  }
}
