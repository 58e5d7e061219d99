package twostage.theory;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The turning points of a predicted learning curve. Within a run of up to 10,000 renditions it
 * looks at every one, and otherwise at those that {@link Theory#errors} lists and at ever wider
 * steps.
 */
final class Course {
  /** An error must differ from the first by this share to count as another. */
  static final double SAME = 1e-6;

  /** A rendition and its error. */
  record Point(int rendition, double error) {}

  final Point first;
  final Point last;

  /** The lowest within the run. */
  final Point lowest;

  /** The first with at most half the first error, also after the run. */
  final OptionalInt halved;

  /** Where the error has halved, or else where it is lowest within the run. */
  final int settled;

  /** The highest on the way there, if that is above the first. */
  final Optional<Point> overshoot;

  /** The first after that whose error is above the first one's, also after the run. */
  final OptionalInt worse;

  Course(Theory theory) {
    List<Point> run =
        points(
            theory,
            IntStream.concat(
                Theory.spread(theory), Theory.widening(theory.experiment().totalRenditions() - 1)));
    first = run.get(0);
    last = run.get(run.size() - 1);
    lowest = run.stream().min(Comparator.comparingDouble(Point::error)).orElseThrow();
    DoublePredicate isHalf = error -> error <= first.error / 2;
    DoublePredicate isAbove = error -> error > first.error * (1 + SAME);
    halved = first.error == 0 ? OptionalInt.empty() : earliest(run, 0, isHalf, theory);
    settled = halved.orElse(lowest.error < first.error * (1 - SAME) ? lowest.rendition : 0);
    overshoot =
        Stream.concat(
                run.stream(),
                settled > last.rendition
                    ? points(theory, Theory.widening(settled)).stream()
                    : Stream.empty())
            .filter(point -> point.rendition < settled && isAbove.test(point.error))
            .max(Comparator.comparingDouble(Point::error));
    worse = earliest(run, settled, isAbove, theory);
  }

  private static List<Point> points(Theory theory, IntStream wanted) {
    int[] renditions = wanted.distinct().sorted().toArray();
    double[] errors = theory.errors(renditions);
    return IntStream.range(0, errors.length)
        .mapToObj(k -> new Point(renditions[k], errors[k]))
        .toList();
  }

  /** The search starts at the last point that is known not to be wanted. */
  private static OptionalInt earliest(
      List<Point> run, int after, DoublePredicate wanted, Theory theory) {
    int from = after;
    for (Point point : run) {
      if (point.rendition > after && wanted.test(point.error)) {
        return OptionalInt.of(
            Math.min(
                point.rendition,
                point.rendition == from + 1
                    ? point.rendition
                    : theory.first(from, wanted).orElse(point.rendition)));
      }
      from = Math.max(from, point.rendition);
    }
    return theory.first(from, wanted);
  }
}
