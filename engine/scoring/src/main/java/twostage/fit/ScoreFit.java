package twostage.fit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.DeclaredWork;
import twostage.score.Scoring;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/**
 * A search for the settings with which a model scores best: an immutable declaration, changed by
 * copying. It minimises the sum of the squared scores, on birds from seed 101 on.
 *
 * @param scoring the one candidate to start from, the benchmarks to fit, and the number of birds to
 *     begin with
 * @param held the parameters that stay as the candidate has them, besides those that its learner
 *     holds
 * @param varied the settings to fit. Without any, they are a learner's free parameters
 */
public record ScoreFit(Scoring scoring, List<Key<?>> held, List<Parameter> varied, Effort effort)
    implements DeclaredWork<ScoreFit.Found> {
  private static final int USUAL_BENCHMARKS = 6;

  /**
   * What a fit found.
   *
   * @param candidate the model with those values and its own seed, marked as fitted
   */
  public record Found(Candidate candidate, List<FittedValue> values, Goodness goodness) {
    /** A row for each value, with the sum of the squared scores as {@code cost}. */
    public Table table() {
      return goodness.beside(values, "cost");
    }

    @Override
    public String toString() {
      return Stream.concat(
              Stream.of(candidate + ": " + goodness.told("the sum of the squared scores")),
              values.stream().map(value -> "  " + value))
          .collect(Collectors.joining("\n"));
    }
  }

  /** Leaves out the benchmarks that the model cannot take. */
  public ScoreFit {
    held = List.copyOf(held);
    varied = List.copyOf(varied);
    if (scoring.candidates().size() != 1) {
      throw new InputException("a fit is of one model, and this has " + scoring.candidates());
    }
    Candidate start = scoring.candidates().get(0);
    List<Benchmark> possible =
        scoring.benchmarks().stream().filter(one -> start.lacks(one).isEmpty()).toList();
    if (possible.isEmpty()) {
      throw new InputException(
          start + " cannot be fitted: it can do none of " + scoring.benchmarks());
    }
    scoring = new Scoring(scoring.candidates(), possible, scoring.birds());
  }

  /** A fit to the first six benchmarks of a scoring. */
  public static ScoreFit of(Scoring scoring) {
    return toAll(
        new Scoring(
            scoring.candidates(),
            scoring.benchmarks().stream().limit(USUAL_BENCHMARKS).toList(),
            scoring.birds()));
  }

  /** A fit to all of them. */
  public static ScoreFit toAll(Scoring scoring) {
    return new ScoreFit(scoring, List.of(), List.of(), Effort.USUAL);
  }

  /** With these parameters left as they are. */
  public ScoreFit holding(List<Key<?>> keys) {
    return new ScoreFit(scoring, keys, varied, effort);
  }

  /**
   * With a setting that may move between two values. Only settings that are named so are then
   * fitted.
   */
  public ScoreFit vary(Key<?> key, Object low, Object high) {
    return new ScoreFit(scoring, held, Parameter.adding(varied, key, low, high), effort);
  }

  /** With another budget. */
  public ScoreFit evaluations(int count) {
    return effort(effort.evaluations(count));
  }

  /** With another way to search. */
  public ScoreFit effort(Effort other) {
    return new ScoreFit(scoring, held, varied, other);
  }

  /** With a session's changes to its model, which it then holds. */
  @Override
  public ScoreFit adjusted(Session session) {
    return new ScoreFit(
        scoring.adjusted(session),
        Stream.concat(held.stream(), session.overrides().keys().stream()).toList(),
        varied,
        effort);
  }

  /** The same from the middle of its bounds. */
  ScoreFit centred() {
    Candidate start = candidate().with(Fitter.centred(parameters(), candidate().experiment()));
    return new ScoreFit(
        new Scoring(List.of(start), scoring.benchmarks(), scoring.birds()), held, varied, effort);
  }

  /** The model as it starts. */
  public Candidate candidate() {
    return scoring.candidates().get(0);
  }

  /** The settings that it moves. */
  public List<Parameter> parameters() {
    return !varied.isEmpty()
        ? varied
        : candidate().experiment().find(Keys.learner).stream()
            .flatMap(learner -> learner.parameters().stream())
            .filter(Learner.Parameter::isFree)
            .map(
                p ->
                    new Parameter(
                        Learners.parameter(p.name()),
                        "",
                        p.low(),
                        p.high(),
                        p.isTime() ? "ms" : "",
                        true))
            .filter(one -> !held.contains(one.key()))
            .toList();
  }

  private ScoreSearch search(Lab lab) {
    if (parameters().isEmpty()) {
      throw new InputException(
          candidate()
              + " cannot be fitted: it has no free parameters"
              + (candidate().experiment().find(Keys.learner).isPresent()
                  ? ""
                  : "; name a circuit's settings, as in --vary plasticity.rate=1e-6..1e-5"));
    }
    ScoreSearch search = new ScoreSearch(this, lab);
    search.check();
    return search;
  }

  @Override
  public void plan(Session session) {
    ScoreFit own = adjusted(session);
    session.planTasks(
        new FitTasks(own.search(session.lab()), lab -> new ScoreSearch(own, lab), false)::list);
  }

  /** Carries it out on a lab's cores. With a store, it goes on from where it was stopped. */
  @Override
  public Found run(Lab lab) {
    ScoreSearch search = search(lab);
    scoring.check().forEach(lab.progress()::warn);
    return search.found(new Solver(search).solve());
  }

  @Override
  public Table table(Found found) {
    return found.table();
  }

  @Override
  public List<String> summary(Found found) {
    return found.toString().lines().toList();
  }
}
