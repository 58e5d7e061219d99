package twostage.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.internal.work.Workers;
import twostage.results.Matrix;
import twostage.results.Renditions;
import twostage.results.Selection;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.Units;

/**
 * What a linear rate model will do. It starts from the weights of the experiment's own seed, and
 * leaves out the conductors' jitter; without jitter it equals the simulation.
 *
 * <pre>{@code
 * Theory.of(rateModel().with(plasticity.alpha, 7)).error(999_999)
 * }</pre>
 */
public final class Theory {
  /** How far {@link #halvesAfter} and {@link #stableFor} look. */
  public static final int HORIZON = 1 << 24;

  private static final int MOST_ROWS = 10_000;

  /**
   * Searches look at every rendition up to twice this, and beyond it at this many in each doubling.
   */
  private static final int FINE = 32;

  private static final double LONGEST_TUTOR_MS = 100_000;
  private static final double GRID = 1.25;

  private final Experiment experiment;
  private final CircuitSpec spec;
  private final RenditionMap map;
  private volatile @Nullable List<Mode> modes;

  private Theory(Experiment experiment) {
    this.experiment = experiment;
    spec = Assumptions.check(experiment);
    map = new RenditionMap(spec);
  }

  /**
   * The theory of an experiment. One outside its assumptions is refused, with the setting's name.
   */
  public static Theory of(Experiment experiment) {
    return new Theory(experiment);
  }

  /** Refuses what {@link #of} would, without doing the work. */
  public static void check(Experiment experiment) {
    Assumptions.check(experiment);
  }

  /** Its experiment. */
  public Experiment experiment() {
    return experiment;
  }

  /** The error of any rendition, also beyond the experiment's last. */
  public double error(int rendition) {
    return map.error(map.after(map.start, checked(rendition)));
  }

  /** The theory goes on beyond any run, so it takes any number that does not count from the end. */
  private int checked(int rendition) {
    return rendition >= 0 && rendition < Selection.LAST && !Renditions.isFromEnd(rendition)
        ? rendition
        : Renditions.within(rendition, spec.world().renditions());
  }

  /** The error of the last rendition. */
  public double finalError() {
    return error(spec.world().renditions() - 1);
  }

  /** The mean error of the last tenth of the renditions, or of 10,000 that are spread over it. */
  public double lateError() {
    int count = spec.world().renditions();
    return StatUtils.mean(errors(spread(count - Math.max(1, count / 10), count - 1)));
  }

  /**
   * {@code rendition} and {@code error} for every rendition, or for 10,000 from the first to the
   * last.
   */
  public Table errors() {
    int[] renditions = spread(0, spec.world().renditions() - 1);
    return Table.create(
        "predicted",
        IntColumn.create("rendition", renditions),
        DoubleColumn.create("error", errors(renditions)));
  }

  /** The renditions of {@link #errors()}. */
  static IntStream spread(Theory theory) {
    return IntStream.of(spread(0, theory.spec.world().renditions() - 1));
  }

  /** The renditions that searches look at, up to one. */
  static IntStream widening(int last) {
    return IntStream.iterate(
        0, n -> n <= last, n -> n + Math.max(1, Integer.highestOneBit(n / FINE)));
  }

  private static int[] spread(int first, int last) {
    int rows = Math.min(MOST_ROWS, last - first + 1);
    return IntStream.range(0, rows)
        .map(k -> first + (int) ((long) k * (last - first) / Math.max(1, rows - 1)))
        .toArray();
  }

  double[] errors(int[] renditions) {
    double[] errors = new double[renditions.length];
    DMatrixRMaj v = map.start;
    for (int k = 0; k < errors.length; k++) {
      Workers.stopIfInterrupted();
      v = map.after(v, renditions[k] - (k == 0 ? 0 : renditions[k - 1]));
      errors[k] = map.error(v);
    }
    return errors;
  }

  /**
   * The first rendition with at most half the first error, if there is one before the {@link
   * #HORIZON}.
   */
  public OptionalInt halvesAfter() {
    double first = error(0);
    return first(0, error -> error <= first / 2);
  }

  /**
   * The first rendition whose error is above the first one's, not counting a rise on the way to its
   * half.
   */
  public OptionalInt stableFor() {
    double first = error(0);
    return first(halvesAfter().orElse(0), error -> error > first * (1 + 1e-6));
  }

  /**
   * Steps grow with the rendition's number, and the one that ends the search is then halved down.
   */
  OptionalInt first(int from, DoublePredicate wanted) {
    DMatrixRMaj v = map.after(map.start, from);
    for (int n = from, step; n < HORIZON; n += step) {
      step = Math.max(1, Integer.highestOneBit(n / FINE));
      DMatrixRMaj next = map.after(v, step);
      double error = map.error(next);
      if (wanted.test(error)) {
        for (step /= 2; step > 0; step /= 2) {
          next = map.after(v, step);
          if (!wanted.test(map.error(next))) {
            v = next;
            n += step;
          }
        }
        return OptionalInt.of(n + 1);
      }
      if (Double.isInfinite(error)) {
        break;
      }
      v = next;
    }
    return OptionalInt.empty();
  }

  /** A: a row and a column for each conductor. */
  public Matrix map() {
    DMatrixRMaj a = map.power(1);
    return Matrix.of(a.numRows, a.numCols, a::get);
  }

  /** ‖Aⁿ‖₂: the most that any pattern of the weights can grow in n renditions. */
  public double growth(int renditions) {
    DMatrixRMaj power = map.power(checked(renditions));
    double largest = CommonOps_DDRM.elementMaxAbs(power);
    return MatrixFeatures_DDRM.hasUncountable(power)
        ? Double.POSITIVE_INFINITY
        : largest == 0 ? 0 : largest * NormOps_DDRM.inducedP2(scaled(power, largest));
  }

  private static DMatrixRMaj scaled(DMatrixRMaj matrix, double divisor) {
    DMatrixRMaj copy = matrix.copy();
    CommonOps_DDRM.divide(copy, divisor);
    return copy;
  }

  /**
   * Every eigenvalue of A, the largest first. With a delay, rounding alone moves them by about
   * 10⁻⁴.
   */
  public List<Mode> modes() {
    List<Mode> known = modes;
    if (known == null) {
      known = eigenvalues();
      modes = known;
    }
    return known;
  }

  private List<Mode> eigenvalues() {
    // Most are very near 1, and are told apart better as those of A − 1.
    DMatrixRMaj change =
        CommonOps_DDRM.subtract(map.power(1), CommonOps_DDRM.identity(spec.conductors()), null);
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(change.numRows, false, false);
    if (MatrixFeatures_DDRM.hasUncountable(change) || !eigen.decompose(change)) {
      throw new InputException(
          "the modes of this circuit cannot be computed: it explodes within one rendition");
    }
    return IntStream.range(0, eigen.getNumberOfEigenvalues())
        .mapToObj(eigen::getEigenvalue)
        .map(z -> new Mode(1 + z.real, z.imaginary))
        .sorted(
            Comparator.comparingDouble((Mode mode) -> -mode.size())
                .thenComparingDouble(mode -> -mode.imaginary()))
        .toList();
  }

  /** Them as {@code real}, {@code imaginary} and {@code renditions}. */
  public Table modeTable() {
    List<Mode> all = modes();
    return Table.create(
        "modes",
        DoubleColumn.create("real", all.stream().mapToDouble(Mode::real)),
        DoubleColumn.create("imaginary", all.stream().mapToDouble(Mode::imaginary)),
        DoubleColumn.create("renditions", all.stream().mapToDouble(Mode::renditions)));
  }

  /** The response by frequency; there is none unless the conductors fire in sequence. */
  public Optional<Response> response() {
    return Bursts.isSequence(experiment) ? Optional.of(new Response(spec)) : Optional.empty();
  }

  /**
   * The tutor's τ that leaves the least error in the last rendition, to about 1%. It is searched
   * from 0, which is no memory, to 100 s.
   */
  public Time bestTutor() {
    DoubleUnaryOperator left =
        tau ->
            Math.min(
                Double.MAX_VALUE,
                Theory.of(experiment.with(Keys.tutor.tau, Units.ms(tau))).finalError());
    double shortest = 1.01 * spec.clock().dt();
    double[] taus =
        DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.iterate(shortest, tau -> tau < LONGEST_TUTOR_MS, tau -> GRID * tau))
            .toArray();
    double[] errors = DoubleStream.of(taus).parallel().map(left).toArray();
    double least = StatUtils.min(errors);
    // There can be several dips of nearly one depth.
    return Units.ms(
        IntStream.range(0, taus.length)
            .filter(
                k ->
                    errors[k] == least
                        || (errors[k] < 1.2 * least
                            && k > 1
                            && k + 1 < taus.length
                            && errors[k] < Math.min(errors[k - 1], errors[k + 1])))
            .limit(4)
            .mapToObj(
                k ->
                    k == 0
                        ? new UnivariatePointValuePair(0, errors[0])
                        : new BrentOptimizer(1e-3, 1e-9)
                            .optimize(
                                new MaxEval(200),
                                new UnivariateObjectiveFunction(left::applyAsDouble),
                                GoalType.MINIMIZE,
                                new SearchInterval(
                                    Math.max(shortest, taus[k] / GRID), taus[k] * GRID, taus[k])))
            .min(Comparator.comparingDouble(UnivariatePointValuePair::getValue))
            .map(best -> Double.valueOf(Numbers.brief(best.getPoint())))
            .orElseThrow());
  }

  /** In a few sentences: whether it learns, how fast, for how long, and which frequencies grow. */
  public List<String> verdict() {
    return PlainWords.of(this);
  }

  @Override
  public String toString() {
    return String.join("\n", verdict());
  }
}
