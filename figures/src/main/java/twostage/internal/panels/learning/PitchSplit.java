package twostage.internal.panels.learning;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.Style;
import twostage.internal.draw.plot.Plot;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Content;
import twostage.internal.panels.Curve;
import twostage.internal.panels.Labels;
import twostage.internal.panels.PhaseMarks;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

/** The two parts of a learner's pitch in each window, and their sum, against the rendition. */
public record PitchSplit(Sweep runs) implements Content.OnePlot {
  private static final String SPLIT = "pitchSplit";
  private static final int MOST_POINTS = 1000;

  private Recording recording(Session session) {
    int every = (session.adjusted(runs).base().totalRenditions() - 1) / MOST_POINTS + 1;
    return Recording.ERRORS.andState(
        SPLIT, new Selection(every, List.of(Selection.LAST), List.of()));
  }

  @Override
  public void plan(Session session) {
    Labels.requireDimensions("pitchSplit", runs, 0, 0);
    Experiment e = session.adjusted(runs).base();
    if (e.find(Keys.learner).filter(learner -> learner.states().contains(SPLIT)).isEmpty()) {
      throw e.mistake(
          "has no two parts for pitchSplit to show; use basalGanglia, or a learner that declares split(…)",
          Keys.model);
    }
    session.plan(runs, recording(session));
  }

  @Override
  public Drawing draw(Session session, Look look) {
    List<Result> seeds = session.results(runs, recording(session)).results();
    List<SortedMap<Integer, Matrix>> splits =
        seeds.stream().map(run -> run.recordedState(SPLIT)).toList();
    double[] x =
        splits.get(0).keySet().stream()
            .filter(r -> splits.stream().allMatch(split -> split.containsKey(r)))
            .mapToDouble(r -> r)
            .toArray();
    Plot plot = new Plot(look, "Rendition", "Pitch (cents)").fromZero();
    Function<ToDoubleFunction<Matrix>, Curve> band =
        part ->
            Curve.ofSeeds(
                x,
                k ->
                    splits.stream()
                        .map(split -> Objects.requireNonNull(split.get((int) x[k])))
                        .mapToDouble(part));
    List<String> names = List.copyOf(seeds.get(0).syllables().keySet());
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      int at = column(seeds.get(0), name);
      band.apply(row -> row.at(0, at))
          .line(plot, Labels.joined(name, "tutor’s bias"), look.colour(2 * k, 2 * names.size()));
      band.apply(row -> row.at(0, at + 1))
          .line(plot, Labels.joined(name, "student"), look.colour(2 * k + 1, 2 * names.size()));
      band.apply(row -> row.at(0, at) + row.at(0, at + 1))
          .means(plot, Series.Kind.DASHED, k == names.size() - 1 ? "both" : "", Style.INK, 0.7);
    }
    seeds.get(0).syllables().values().forEach(LearningCurves::requireOneWindow);
    if (seeds.get(0).experiment().phases().size() > 1) {
      plot.withHeadroom().overlay(PhaseMarks.of(List.of(seeds.get(0).experiment())));
    }
    if (seeds.stream().anyMatch(Result::diverged)) {
      plot.diverged(x[x.length - 1], Style.INK);
    }
    return new Drawing(plot, table(seeds));
  }

  /** A split holds two numbers for the bird's own window, and then two for each named syllable. */
  private static int column(Result run, String syllable) {
    return 2 * (1 + run.experiment().syllables().indexOf(syllable));
  }

  private static Table table(List<Result> seeds) {
    LongColumn seed = LongColumn.create("seed");
    IntColumn rendition = IntColumn.create("rendition");
    DoubleColumn tutor = DoubleColumn.create("tutor");
    DoubleColumn student = DoubleColumn.create("student");
    StringColumn syllable = StringColumn.create("syllable");
    for (Result run : seeds) {
      for (String name : run.syllables().keySet()) {
        int at = column(run, name);
        run.recordedState(SPLIT)
            .forEach(
                (r, row) -> {
                  seed.append(run.experiment().get(Keys.seed));
                  rendition.append(r);
                  tutor.append(row.at(0, at));
                  student.append(row.at(0, at + 1));
                  syllable.append(name);
                });
      }
    }
    Table table = Table.create(SPLIT, seed, rendition, tutor, student);
    return seeds.get(0).experiment().syllables().isEmpty() ? table : table.addColumns(syllable);
  }
}
