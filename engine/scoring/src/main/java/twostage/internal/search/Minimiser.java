package twostage.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * One search for the point of least cost. It asks for several points at a time, so that all cores
 * have work, and keeps within the bounds; Commons Math's solvers do neither.
 */
public final class Minimiser {
  /** Where a search ended, and whether it ended because nothing more was to be gained. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Minimum(double[] point, double[] residuals, int evaluations, boolean converged) {}

  private static final double FIRST_RADIUS = 0.3;
  private static final double LARGEST_RADIUS = 0.5;

  /** Each round tries steps of these multiples of the radius. */
  private static final double[] TRIALS = {2, 1, 1.0 / 3};

  /** So few settings are cheap to scan, which finds the valley from a start on a plateau. */
  private static final int MOST_SCANNED = 3;

  private final Residuals residuals;
  private final Cost cost;
  private final UnaryOperator<double[]> steps;
  private final int budget;
  private int used;
  private double[] at;
  private double[] left;
  private boolean flat;

  /** {@code steps} gives, for a point, the step of each setting by which slopes are measured. */
  public Minimiser(
      Residuals residuals, Cost cost, UnaryOperator<double[]> steps, double[] start, int budget) {
    this.residuals =
        points -> {
          used += points.size();
          return residuals.apply(points);
        };
    this.cost = cost;
    this.steps = steps;
    this.budget = budget;
    at = start;
    left = this.residuals.at(start);
  }

  /** The evaluations of one round of {@link #descend}. */
  public static int round(int settings) {
    return settings + TRIALS.length;
  }

  /** Tries each setting across its range, if there are few. */
  public Minimiser scan() {
    for (int k = 0;
        k < at.length && at.length <= MOST_SCANNED && affords(4 + 2 * round(at.length));
        k++) {
      int setting = k;
      tryAll(
          DoubleStream.of(0.125, 0.375, 0.625, 0.875)
              .mapToObj(share -> Linear.moved(at, setting, share - at[setting]))
              .toList());
    }
    return this;
  }

  /**
   * By Levenberg-Marquardt. Slopes cannot lead off a plateau or to a missing value, so evolution is
   * tried there.
   */
  public Minimum descend() {
    boolean converged = at.length == 0 || rounds();
    if (converged && (flat || cost.lost(left) > 0) && at.length > 0) {
      double[] before = left;
      generations(0.25, 3);
      converged = cost.compare(left, before) >= 0 || rounds();
    }
    return new Minimum(at, left, used, converged);
  }

  /** By CMA-ES, which needs no slopes. */
  public Minimum evolve() {
    boolean converged = at.length == 0 || generations(0.15, Integer.MAX_VALUE);
    return new Minimum(at, left, used, converged);
  }

  private boolean affords(int evaluations) {
    return used + evaluations <= budget;
  }

  private List<double[]> tryAll(List<double[]> points) {
    List<double[]> rows = points.isEmpty() ? List.of() : residuals.apply(points);
    for (int k = 0; k < rows.size(); k++) {
      if (cost.compare(rows.get(k), left) < 0) {
        at = points.get(k);
        left = rows.get(k);
      }
    }
    return rows;
  }

  private double gainSince(double[] before) {
    return cost.lost(left) < cost.lost(before)
        ? Double.POSITIVE_INFINITY
        : cost.of(before) - cost.of(left);
  }

  /**
   * Returns whether it converged: new slopes promise no gain, or have twice led to none with the
   * shortest steps.
   */
  private boolean rounds() {
    double radius = FIRST_RADIUS;
    RealMatrix slopes = null;
    int sign = -1;
    for (int idle = 0; idle < 2; ) {
      boolean measured = slopes == null;
      if (!affords(measured ? round(at.length) : TRIALS.length)) {
        return false;
      }
      if (slopes == null) {
        // Steps to one side bias the slopes, so the sides take turns.
        sign = -sign;
        slopes = Linear.slopes(at, left, MathArrays.scale(sign, steps.apply(at)), residuals);
        flat = slopes.getFrobeniusNorm() == 0;
      }
      double[] from = at;
      double[] before = left;
      double[] rooted = cost.rooted(before);
      RealMatrix weighted = cost.rooted(slopes);
      double tolerance = cost.tolerance(before);
      // The least damping keeps a setting that hardly matters from wandering.
      DoubleFunction<double[]> within =
          distance -> Linear.step(from, rooted, weighted, distance, 2 * tolerance);
      boolean promising =
          Linear.gain(from, rooted, weighted, within.apply(LARGEST_RADIUS)) > tolerance;
      List<double[]> trials = new ArrayList<>();
      for (double factor : TRIALS) {
        double[] next = within.apply(factor * radius);
        if (MathArrays.distance(next, from) > 0
            && trials.stream().noneMatch(other -> Arrays.equals(other, next))) {
          trials.add(next);
        }
      }
      tryAll(trials);
      double gain = gainSince(before);
      double distance = MathArrays.distance(at, from);
      if (gain > tolerance) {
        idle = 0;
        radius = Math.min(LARGEST_RADIUS, Math.max(distance, radius / 3));
      } else if (measured) {
        idle += !promising ? 2 : radius / 3 <= StatUtils.max(steps.apply(at)) ? 1 : 0;
        radius /= 5;
      }
      // While the cost falls fast, what the step did corrects the slopes well enough.
      slopes =
          gain > Math.max(tolerance, 0.15 * cost.of(before)) && Double.isFinite(gain)
              ? Linear.updated(
                  slopes, MathArrays.ebeSubtract(at, from), MathArrays.ebeSubtract(left, before))
              : null;
    }
    return true;
  }

  /**
   * Returns whether it converged: many generations have brought no gain, although their points had
   * come to cost about the same. Until then, steps may only be too wide for the valley.
   */
  private boolean generations(double firstStep, int most) {
    Cmaes search = new Cmaes(at, firstStep, 1);
    double[] before = left;
    int idle = 0;
    int patience = 10 + at.length;
    for (int g = 0; g < most && idle < patience && affords(search.offspring()); g++) {
      List<double[]> rows = tryAll(search.ask().stream().map(Cmaes::mirrored).toList());
      search.tell(
          rows.stream()
              .mapToDouble(
                  row -> rows.stream().filter(other -> cost.compare(other, row) < 0).count())
              .toArray());
      double[] costs = rows.stream().mapToDouble(cost::of).toArray();
      double spread = StatUtils.percentile(costs, 50) - StatUtils.min(costs);
      idle = Math.max(gainSince(before), spread) > cost.tolerance(before) ? 0 : idle + 1;
      before = idle == 0 ? left : before;
    }
    return idle == patience;
  }
}
