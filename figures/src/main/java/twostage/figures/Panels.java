package twostage.figures;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.analysis.PlasticityCurve;
import twostage.fit.CurveFit;
import twostage.internal.draw.plot.Series;
import twostage.internal.panels.Histogram;
import twostage.internal.panels.charts.Curves;
import twostage.internal.panels.charts.Histograms;
import twostage.internal.panels.charts.Image;
import twostage.internal.panels.circuit.CircuitSketch;
import twostage.internal.panels.circuit.CircuitTraces;
import twostage.internal.panels.circuit.PairingCurves;
import twostage.internal.panels.circuit.Raster;
import twostage.internal.panels.data.TablePlot;
import twostage.internal.panels.data.Violins;
import twostage.internal.panels.learning.LearningCurves;
import twostage.internal.panels.learning.LossSurface;
import twostage.internal.panels.learning.OutputTraces;
import twostage.internal.panels.learning.PitchSplit;
import twostage.internal.panels.pitch.DayCourse;
import twostage.internal.panels.pitch.FittedCurve;
import twostage.internal.panels.pitch.PitchCurves;
import twostage.internal.panels.pitch.PitchView;
import twostage.internal.panels.pitch.Renditions;
import twostage.internal.panels.score.BenchmarkCurves;
import twostage.internal.panels.score.Board;
import twostage.internal.panels.score.LeftOutScores;
import twostage.internal.panels.sweeps.SweepContrasts;
import twostage.internal.panels.sweeps.SweepCurve;
import twostage.internal.panels.sweeps.SweepMap;
import twostage.internal.panels.sweeps.TraceGrid;
import twostage.internal.panels.theory.TheoryPlot;
import twostage.measures.Measure;
import twostage.pitch.PitchLog;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Runs;
import twostage.settings.Sweep;
import twostage.spikes.SpikeTrain;
import twostage.theory.Theory;

/**
 * Every type of panel. Nothing is simulated until a figure is drawn. Renditions count from 0, or
 * back from {@link Selection#LAST}; those beyond a run's end are left out. Meant for static import.
 */
public final class Panels {
  private Panels() {}

  /**
   * The error of each rendition: a curve for each cell of a sweep, and over seeds their mean and a
   * band of their range.
   */
  public static Panel learningCurve(Runs runs) {
    return learningCurves(Map.of("", runs), null);
  }

  /** The same, with an {@link #inset} of the output. */
  public static Panel learningCurve(Runs runs, Inset inset) {
    return learningCurves(Map.of("", runs), inset);
  }

  /** Named curves in the map's order, with an inset of the first one's output, or null. */
  public static Panel learningCurves(Map<String, ? extends Runs> curves, @Nullable Inset inset) {
    return new Panel(
        new LearningCurves(
            sweeps(curves),
            LearningCurves.Kind.ERROR,
            Optional.ofNullable(inset)
                .map(i -> new OutputTraces.Shown(i.channel(), i.renditions()))));
  }

  /** A channel's output in some renditions, or in the last, for a learning curve. */
  public static Inset inset(int channel, int... renditions) {
    return new Inset(channel, IntStream.of(renditions).boxed().toList());
  }

  /** Synapses per student after each rendition of the spiking model. */
  public static Panel synapses(Experiment experiment) {
    return new Panel(
        new LearningCurves(
            Map.of("", Sweep.of(experiment)), LearningCurves.Kind.SYNAPSES, Optional.empty()));
  }

  /**
   * The window mean of each rendition, with phases marked, probes as points and seeds as a band.
   */
  public static Panel windowCurve(Runs runs) {
    return windowCurves(Map.of("", runs));
  }

  /** The same for named curves. */
  public static Panel windowCurves(Map<String, ? extends Runs> curves) {
    return new Panel(
        new LearningCurves(sweeps(curves), LearningCurves.Kind.WINDOW, Optional.empty()));
  }

  /**
   * A two-stage learner's pitch, split into its tutor's bias and what its student has taken over.
   * Seeds are a band.
   */
  public static Panel pitchSplit(Runs runs) {
    return new Panel(new PitchSplit(runs.asSweep()));
  }

  /** The window means at the end of a phase beside those just before it, with seeds pooled. */
  public static Panel windowDistribution(Runs runs, String phase) {
    return new Panel(Histogram.aroundPhase(runs.asSweep(), phase));
  }

  /** A channel's output in some renditions, or in the last, against its target. */
  public static Panel output(Experiment experiment, int channel, int... renditions) {
    return new Panel(
        new OutputTraces(experiment, channel, IntStream.of(renditions).boxed().toList()));
  }

  /** A measure over a sweep of two settings: the first up the side, the second along the bottom. */
  public static Panel heatmap(Sweep sweep, Measure measure) {
    return new Panel(new SweepMap(sweep, measure));
  }

  /** A small learning curve for each cell of such a sweep, shaded if it deteriorated. */
  public static Panel grid(Sweep sweep) {
    return new Panel(new TraceGrid(sweep));
  }

  /** A measure against a sweep's first setting, with a line for each value of a second. */
  public static Panel curve(Sweep sweep, Measure measure) {
    return new Panel(new SweepCurve(sweep, measure));
  }

  /**
   * A point per seed, the mean with its 95% interval, and each cell's difference from the first.
   */
  public static Panel compare(Sweep sweep, Measure measure) {
    return new Panel(new SweepContrasts(sweep, measure));
  }

  /** The rate model's conductors, first tutor, first student and first channel in one rendition. */
  public static Panel traces(Experiment experiment, int rendition) {
    return new Panel(new CircuitTraces(experiment, rendition));
  }

  /** Spikes, or the rate model's conductor bursts, during the program. */
  public static Panel raster(Experiment experiment, Signal signal, Selection selection) {
    return new Panel(new Raster(experiment, signal, selection));
  }

  /** The six spike statistics of named spiking models, beside recordings if there are any. */
  public static Panel violins(Map<String, Experiment> models, List<SpikeTrain> recordings) {
    return new Panel(
        new Violins(
            recordings.isEmpty() ? ordered(models) : new LinkedHashMap<>(models),
            List.copyOf(recordings)));
  }

  /** ΔW against the lag between conductor and tutor, for named plasticity rules. */
  public static Panel plasticityCurves(Map<String, Experiment> rules, PlasticityCurve protocol) {
    return new Panel(new PairingCurves(ordered(rules), protocol));
  }

  /**
   * The loss over the weights from two conductors to student 0, with the path that learning takes.
   */
  public static Panel lossSurface(Experiment experiment, int firstConductor, int secondConductor) {
    return new Panel(new LossSurface(experiment, firstConductor, secondConductor));
  }

  /** The error that the theory predicts, as a dashed line to lay over a learning curve. */
  public static Panel predictedCurve(Runs runs) {
    return new Panel(new TheoryPlot(runs.asSweep(), TheoryPlot.View.ERROR, Theory::of));
  }

  /** The eigenvalues of the rendition map, with the circle beyond which they grow. */
  public static Panel modes(Runs runs) {
    return new Panel(new TheoryPlot(runs.asSweep(), TheoryPlot.View.MODES, Theory::of));
  }

  /** The factor by which a rendition multiplies each frequency of the error. */
  public static Panel response(Runs runs) {
    return new Panel(new TheoryPlot(runs.asSweep(), TheoryPlot.View.RESPONSE, Theory::of));
  }

  /** The most that any pattern of the weights can grow, against the number of renditions. */
  public static Panel growth(Runs runs) {
    return new Panel(new TheoryPlot(runs.asSweep(), TheoryPlot.View.GROWTH, Theory::of));
  }

  /** The pitch of models and logs against the day. */
  public static Panel pitchCurve(Pitch... pitches) {
    return new Panel(new PitchCurves(views(pitches), PitchCurves.Kind.PITCH, 0));
  }

  /** The share of renditions in which noise played, against the day. */
  public static Panel hitShare(Pitch... pitches) {
    return new Panel(new PitchCurves(views(pitches), PitchCurves.Kind.HIT_SHARE, 0));
  }

  /** How pitch is correlated with that up to so many renditions later. */
  public static Panel autocorrelation(int lags, Pitch... pitches) {
    return new Panel(new PitchCurves(views(pitches), PitchCurves.Kind.AUTOCORRELATION, lags));
  }

  /** The distributions of some pitches. */
  public static Panel pitchHistogram(Pitch... pitches) {
    return new Panel(PitchView.histogram(views(pitches)));
  }

  private static List<PitchView> views(Pitch... pitches) {
    return Stream.of(pitches).map(pitch -> pitch.view).toList();
  }

  /** Every rendition of a log against its time, with hits and outliers marked. */
  public static Panel pitchDots(PitchLog log) {
    return new Panel(new Renditions(log));
  }

  /** Pitch in the course of a day, less each day's mean. */
  public static Panel timeOfDay(Pitch... pitches) {
    return new Panel(new DayCourse(Stream.of(pitches).map(one -> one.view).toList(), true));
  }

  /** Each day's change of pitch from morning to evening, and that of the night after it. */
  public static Panel dayAndNight(Pitch... pitches) {
    return new Panel(new DayCourse(Stream.of(pitches).map(one -> one.view).toList(), false));
  }

  /**
   * A measured curve with the model that was fitted to it. The fitted values go to the figure's
   * caption.
   */
  public static Panel fittedCurve(CurveFit fit) {
    return new Panel(new FittedCurve(fit));
  }

  /** Each model's scores on the data that were left out of its fit, and the models' differences. */
  public static Panel comparison(twostage.fit.Comparison models) {
    return new Panel(new LeftOutScores(models));
  }

  /** Each candidate's verdict on each benchmark. */
  public static Panel scoreboard(Scoring scoring) {
    return new Panel(new Board(scoring));
  }

  /** One benchmark's numbers from birds, with each candidate's beside them. */
  public static Panel benchmarkCurves(Scoring scoring, String benchmark) {
    return new Panel(new BenchmarkCurves(scoring, scoring.only(benchmark).benchmarks().get(0)));
  }

  /** A sketch of conductor, student, tutor and output. */
  public static Panel circuit() {
    return new Panel(new CircuitSketch());
  }

  /** Columns of a table as lines against column {@code x}; without any, all its other numbers. */
  public static Panel lines(Table table, String x, String... ys) {
    return new Panel(new TablePlot(table, false, x, List.of(ys)));
  }

  /** The same, as points. */
  public static Panel points(Table table, String x, String... ys) {
    return new Panel(new TablePlot(table, true, x, List.of(ys)));
  }

  /** One column against another: a line for each combination of the rest, with seeds as a band. */
  public static Panel lines(Data data, Object x, Object y) {
    return new Panel(new Curves(data.source, Series.Kind.LINE, Data.name(x), Data.name(y)));
  }

  /** The same, with a point for each row. */
  public static Panel points(Data data, Object x, Object y) {
    return new Panel(new Curves(data.source, Series.Kind.POINTS, Data.name(x), Data.name(y)));
  }

  /** The same, as a dashed line to compare others with. */
  public static Panel reference(Data data, Object x, Object y) {
    return new Panel(new Curves(data.source, Series.Kind.DASHED, Data.name(x), Data.name(y)));
  }

  /** A column as colours over two others. */
  public static Panel image(Data data, Object x, Object y, Object value) {
    return new Panel(new Image(data.source, Data.name(x), Data.name(y), Data.name(value)));
  }

  /** The distribution of a column, apart for each value of some others. */
  public static Panel histogram(Data data, Object value, Object... by) {
    return new Panel(
        Histograms.of(data.source, Data.name(value), Stream.of(by).map(Data::name).toList()));
  }

  private static Map<String, Sweep> sweeps(Map<String, ? extends Runs> named) {
    Map<String, Sweep> sweeps = new LinkedHashMap<>();
    ordered(named).forEach((name, runs) -> sweeps.put(name, runs.asSweep()));
    return sweeps;
  }

  /** Map.of has no order of its own, and a figure must not change from run to run. */
  private static <T> Map<String, T> ordered(Map<String, T> named) {
    if (named.isEmpty()) {
      throw new InputException("the panel has nothing to show; give it at least one experiment");
    }
    return named instanceof LinkedHashMap || named instanceof SortedMap
        ? new LinkedHashMap<>(named)
        : new TreeMap<>(named);
  }
}
