package twostage.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.search.Cost;
import twostage.internal.search.LeftOut;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.score.Benchmark;
import twostage.score.DeclaredWork;
import twostage.score.Foreknowledge;
import twostage.score.Scoring;
import twostage.settings.Key;

/**
 * Which model better predicts data that it was not fitted to: an immutable declaration, changed by
 * copying. Each benchmark, or each stretch of a curve, is left out in turn. Every model is fitted
 * to the rest, and scored on what was left out. Its search starts in the middle of the bounds, so
 * its defaults cannot help it, and a model that may know the data in another way is refused.
 *
 * <pre>{@code
 * Compared result = Comparison.of(Scoring.of(basalGanglia, mine)).run(lab);
 * }</pre>
 */
public final class Comparison implements DeclaredWork<Compared> {
  private final List<ScoreFit> scores;
  private final Map<String, CurveFit> curves;

  private final List<Key<?>> assumed;

  private Comparison(List<ScoreFit> scores, Map<String, CurveFit> curves, List<Key<?>> assumed) {
    this.assumed = assumed;
    this.scores = scores;
    this.curves = curves;
  }

  /** Of a scoring's models, on the benchmarks that all of them can take. */
  public static Comparison of(Scoring scoring) {
    List<Benchmark> shared =
        scoring.benchmarks().stream()
            .filter(
                one -> scoring.candidates().stream().allMatch(model -> model.lacks(one).isEmpty()))
            .toList();
    if (shared.isEmpty()) {
      throw new InputException(
          "%s cannot be compared, since there is no benchmark that all of them can take"
              .formatted(StringUtils.join(scoring.candidates(), " and ")));
    }
    return new Comparison(
        scoring.candidates().stream()
            .map(one -> ScoreFit.toAll(new Scoring(List.of(one), shared, scoring.birds())))
            .toList(),
        Map.of(),
        List.of());
  }

  /**
   * Of fits to one curve, of which this is the first. A fit that varies nothing stands for a model
   * as it is.
   */
  public static Comparison of(String name, CurveFit fit) {
    return new Comparison(List.of(), Map.of(name, fit), List.of());
  }

  /** With one more fit to the same curve. */
  public Comparison and(String name, CurveFit fit) {
    if (curves.containsKey(name)
        || curves.isEmpty()
        || !curves.values().stream().allMatch(other -> other.curve().hasPointsOf(fit.curve()))) {
      throw new InputException(
          curves.containsKey(name)
              ? "two models are called %s; give each its own name".formatted(name)
              : "%s is fitted to other data than the models before it; compare fits to one curve"
                  .formatted(name));
    }
    Map<String, CurveFit> more = new LinkedHashMap<>(curves);
    more.put(name, fit);
    return new Comparison(scores, more, assumed);
  }

  private Comparison changed(UnaryOperator<ScoreFit> score, UnaryOperator<CurveFit> curve) {
    Map<String, CurveFit> others = new LinkedHashMap<>(curves);
    others.replaceAll((name, fit) -> curve.apply(fit));
    return new Comparison(scores.stream().map(score).toList(), others, assumed);
  }

  /** With another way to search. */
  public Comparison effort(Effort effort) {
    return changed(fit -> fit.effort(effort), fit -> fit.effort(effort));
  }

  /** With these parameters left as they are. */
  public Comparison holding(List<Key<?>> keys) {
    return changed(fit -> fit.holding(keys), fit -> fit);
  }

  /**
   * With a setting that may move between two values, in the models that have it. See {@link
   * ScoreFit#vary}.
   */
  public Comparison vary(Key<?> key, Object low, Object high) {
    require(key);
    return changed(
        fit -> fit.candidate().experiment().has(key) ? fit.vary(key, low, high) : fit,
        fit -> fit.base().has(key) ? fit.vary(key, low, high) : fit);
  }

  /**
   * With your word that the held values or the bounds of some settings were chosen without these
   * data in view.
   */
  public Comparison assuming(Key<?>... keys) {
    Stream.of(keys).forEach(this::require);
    return new Comparison(
        scores, curves, Stream.concat(assumed.stream(), Stream.of(keys)).toList());
  }

  private void require(Key<?> key) {
    if (Stream.concat(
            scores.stream().map(fit -> fit.candidate().experiment()),
            curves.values().stream().map(CurveFit::base))
        .noneMatch(e -> e.has(key))) {
      throw new InputException("no model here has the setting " + key);
    }
  }

  @Override
  public Comparison adjusted(Session session) {
    return changed(fit -> fit.adjusted(session), fit -> fit.adjusted(session));
  }

  private List<Function<Lab, LeastSquares>> fits() {
    return Stream.<Function<Lab, LeastSquares>>concat(
            scores.stream().map(fit -> lab -> ScoreSearch.compared(fit.centred(), lab)),
            curves.entrySet().stream()
                .map(fit -> lab -> new CurveSearch(fit.getKey(), fit.getValue().centred(), lab)))
        .toList();
  }

  private static List<Foreknowledge.Free> free(List<Parameter> parameters) {
    return parameters.stream()
        .map(p -> new Foreknowledge.Free(p.key(), p.low(), p.at(0.5), p.high()))
        .toList();
  }

  private List<Benchmark> benchmarks() {
    return scores.isEmpty() ? List.of() : scores.get(0).scoring().benchmarks();
  }

  private List<LeastSquares> checked(Lab lab) {
    List<LeastSquares> all = fits().stream().map(fit -> fit.apply(lab)).toList();
    if (all.size() < 2 || all.get(0).parts().size() < 2) {
      throw new InputException(
          all.size() < 2
              ? "a comparison needs two models or more"
              : "a comparison needs at least two numbers from birds, so that one can be left out");
    }
    List<Benchmark> shared = benchmarks();
    if (shared.size() == 1 && !shared.get(0).isOfBirds() && !shared.get(0).isOfDifferentBirds()) {
      throw new InputException(
          "the numbers of %s may come from the same birds, so one that is left out is not new to the fit; compare on more benchmarks, or if no two numbers share a bird, say differentBirds() in the benchmark"
              .formatted(shared.get(0)));
    }
    List<String> names = shared.stream().map(Benchmark::name).toList();
    List<String> objections =
        Stream.concat(
                scores.stream()
                    .map(
                        fit ->
                            new Foreknowledge(fit.candidate().name(), names, assumed)
                                .objection(
                                    fit.candidate(),
                                    free(fit.parameters()),
                                    !fit.varied().isEmpty())),
                curves.entrySet().stream()
                    .map(
                        fit ->
                            new Foreknowledge(fit.getKey(), names, assumed)
                                .objection(
                                    fit.getValue().base(), free(fit.getValue().parameters()))))
            .flatMap(Optional::stream)
            .toList();
    if (!objections.isEmpty()) {
      throw new InputException(String.join("\n", objections));
    }
    all.forEach(LeastSquares::check);
    return all;
  }

  @Override
  public void plan(Session session) {
    Comparison own = adjusted(session);
    List<LeastSquares> all = own.checked(session.lab());
    for (int k = 0; k < all.size(); k++) {
      session.planTasks(new FitTasks(all.get(k), own.fits().get(k), true)::list);
    }
  }

  /** Carries it out on a lab's cores. With a store, it goes on from where it was stopped. */
  @Override
  public Compared run(Lab lab) {
    List<LeastSquares> all = checked(lab);
    scores.forEach(fit -> fit.scoring().check().forEach(lab.progress()::warn));
    List<LeftOut> models = new ArrayList<>();
    List<ScoreFit.Found> found = new ArrayList<>();
    List<String> stuck = new ArrayList<>();
    List<Fitter> own =
        Stream.concat(
                scores.stream()
                    .map(fit -> new Fitter(fit.parameters(), fit.candidate().experiment())),
                curves.values().stream().map(fit -> new Fitter(fit.parameters(), fit.base())))
            .toList();
    for (LeastSquares fit : all) {
      Solver solver = new Solver(fit);
      LeastSquares.Solution end = solver.solve();
      if (solver.isStuck(end, own.get(all.indexOf(fit)).start)) {
        stuck.add(fit.toString());
      }
      models.add(
          new LeftOut(
              fit.parts().stream().map(LeastSquares.Part::rows).toList(),
              end.unseen(),
              solver.folds(end),
              fit.sharedLuck()));
      if (fit instanceof ScoreSearch search) {
        found.add(search.found(end));
      }
    }
    return compared(all, models, found, stuck);
  }

  /** Data without errors still need one yardstick for all models, and the closest fit gives it. */
  private static double closestFit(Cost cost, List<LeftOut> models) {
    return Math.sqrt(
        models.stream()
            .map(one -> one.unseen().get(0))
            .filter(left -> cost.lost(left) == 0)
            .mapToDouble(cost::variance)
            .min()
            .orElse(1));
  }

  /** What a failure counts as in each part. It must not be better than any other model's score. */
  private static double[] worstScores(List<LeftOut> models, int parts, double unit) {
    double[] worst = new double[parts];
    for (int k = 0; k < parts; k++) {
      worst[k] = Cost.NO_VALUE;
      for (LeftOut model : models) {
        double score = model.predicted(k) / unit;
        if (Double.isFinite(score)) {
          worst[k] = Math.max(worst[k], score);
        }
      }
    }
    return worst;
  }

  private Compared compared(
      List<LeastSquares> all,
      List<LeftOut> models,
      List<ScoreFit.Found> found,
      List<String> stuck) {
    LeastSquares first = all.get(0);
    double unit = Double.isFinite(first.error()) ? first.error() : closestFit(first.cost, models);
    List<LeastSquares.Part> parts = first.parts();
    double[] failed = worstScores(models, parts.size(), unit);
    List<Compared.Row> rows = new ArrayList<>();
    List<Compared.Difference> differences = new ArrayList<>();
    for (int a = 0; a < all.size(); a++) {
      String name = all.get(a).toString();
      for (int k = 0; k < parts.size(); k++) {
        rows.add(
            new Compared.Row(
                name,
                all.get(a).fitter.start.length,
                parts.get(k).name(),
                models.get(a).fitted(k) / unit,
                models.get(a).predicted(k) / unit));
      }
      for (int b = a + 1; b < all.size(); b++) {
        LeftOut.Difference less = models.get(a).less(models.get(b), unit, failed);
        differences.add(
            new Compared.Difference(
                name,
                all.get(b).toString(),
                parts.size(),
                less.mean(),
                less.mean() - less.reach(),
                less.mean() + less.reach(),
                !stuck.contains(all.get(less.mean() < 0 ? b : a).toString())));
      }
    }
    List<Benchmark> shared = benchmarks();
    return new Compared(
        rows,
        differences,
        shared.isEmpty()
            ? "stretches of the curve"
            : shared.size() > 1
                ? "benchmarks"
                : (shared.get(0).isOfBirds() ? "birds of " : "parts of ") + shared.get(0),
        found,
        stuck);
  }

  @Override
  public Table table(Compared found) {
    return found.differenceTable();
  }

  @Override
  public List<String> summary(Compared found) {
    return List.of(found.toString());
  }

  /** How many benchmarks, or parts of the data, are left out in turn. */
  public int parts() {
    return fits().get(0).apply(Lab.standard()).parts().size();
  }

  @Override
  public String toString() {
    return "comparison of "
        + Stream.concat(scores.stream().map(ScoreFit::candidate), curves.keySet().stream())
            .toList();
  }
}
