package twostage.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.lab.Lab;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Scoring;
import twostage.settings.Key;

/**
 * A search for the parameters with which a learner scores best: an immutable declaration, changed
 * by copying. It minimises the sum of the squared scores, on birds from seed 101 on.
 *
 * @param scoring the one candidate to start from, the benchmarks to fit, and the number of birds
 * @param held the parameters that stay as the candidate has them, besides those that its learner
 *     holds
 * @param evaluations the search's budget; one evaluation is one scoring
 */
public record ScoreFit(Scoring scoring, List<Key<?>> held, int evaluations) {
  /** The budget, unless another is given. */
  public static final int USUAL_EVALUATIONS = 600;

  private static final int USUAL_BENCHMARKS = 6;
  private static final int MOST_EVALUATIONS = 100_000;

  /**
   * What a fit found.
   *
   * @param candidate the learner with those values and its own seed, marked as fitted
   * @param startCost with {@code cost}, the sum of the squared scores before and after, on the
   *     fit's own birds
   */
  public record Found(
      Candidate candidate, List<FittedValue> values, double startCost, double cost) {
    @Override
    public String toString() {
      return Stream.concat(
              Stream.of(
                  "%s: the sum of the squared scores went from %s to %s"
                      .formatted(candidate, Numbers.brief(startCost), Numbers.brief(cost))),
              values.stream().map(value -> "  " + value))
          .collect(Collectors.joining("\n"));
    }
  }

  /**
   * Leaves out the benchmarks that the learner cannot do, and refuses a fit with nothing to fit.
   */
  public ScoreFit {
    held = List.copyOf(held);
    if (evaluations < 1 || evaluations > MOST_EVALUATIONS) {
      throw new InputException(
          "evaluations is %d; give 1 to %d".formatted(evaluations, MOST_EVALUATIONS));
    }
    if (scoring.candidates().size() != 1) {
      throw new InputException("a fit is of one learner, and this has " + scoring.candidates());
    }
    Candidate start = scoring.candidates().get(0);
    List<Benchmark> possible =
        scoring.benchmarks().stream().filter(one -> start.lacks(one).isEmpty()).toList();
    if (possible.isEmpty() || ScoreSearch.parameters(start, held).isEmpty()) {
      throw new InputException(
          start
              + " cannot be fitted: "
              + (possible.isEmpty()
                  ? "it can do none of " + scoring.benchmarks()
                  : "it has no free parameters"));
    }
    scoring = new Scoring(scoring.candidates(), possible, scoring.birds());
  }

  /** A fit to the first six benchmarks of a scoring, with 600 evaluations. */
  public static ScoreFit of(Scoring scoring) {
    return new ScoreFit(
        new Scoring(
            scoring.candidates(),
            scoring.benchmarks().stream().limit(USUAL_BENCHMARKS).toList(),
            scoring.birds()),
        List.of(),
        USUAL_EVALUATIONS);
  }

  /** With another budget. */
  public ScoreFit evaluations(int count) {
    return new ScoreFit(scoring, held, count);
  }

  /** Carries it out on a lab's cores. With a store, it goes on from where it was stopped. */
  public Found run(Lab lab) {
    return new ScoreSearch(this, lab).run();
  }
}
