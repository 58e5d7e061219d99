package twostage.results;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Warnings;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.Probe;
import twostage.window.Divergence;
import twostage.window.RelativePitch;
import twostage.window.Threshold;
import twostage.window.WindowChanges;

/** What came of one run. A run that diverged is a result too: it ends at the rendition that did. */
public final class Result {
  private final Experiment experiment;
  private final Recording recording;
  private final Matrix target;
  private final double[] errors;
  private final double[] synapses;
  private final Map<Signal, SortedMap<Integer, Matrix>> recorded;
  private final Map<String, SortedMap<Integer, Matrix>> states;

  /** Results are made by the engine and the store. */
  public Result(
      Experiment experiment,
      Recording recording,
      Matrix target,
      double[] errors,
      double[] synapses,
      Map<Signal, SortedMap<Integer, Matrix>> recorded,
      Map<String, SortedMap<Integer, Matrix>> states) {
    this.experiment = experiment;
    this.recording = recording;
    this.target = target;
    this.errors = errors.clone();
    this.synapses = synapses.clone();
    this.recorded = copy(recorded);
    this.states = copy(states);
  }

  private static <K> Map<K, SortedMap<Integer, Matrix>> copy(
      Map<K, SortedMap<Integer, Matrix>> recorded) {
    return recorded.entrySet().stream()
        .collect(
            Collectors.toUnmodifiableMap(
                Map.Entry::getKey,
                e -> Collections.unmodifiableSortedMap(new TreeMap<>(e.getValue()))));
  }

  /**
   * Whether an error ends a run: not finite, or a million times both the first and the target's
   * peak.
   */
  public static boolean diverges(double error, double first, double peak) {
    return !(error <= 1e6 * Math.max(first, peak)) || Double.isInfinite(error);
  }

  /** The settings of the run. */
  public Experiment experiment() {
    return experiment;
  }

  /** What was kept. */
  public Recording recording() {
    return recording;
  }

  /** The last rendition's target: a row per step of the program, a column per channel. */
  public Matrix target() {
    return target(Selection.LAST);
  }

  /** A rendition's target. */
  public Matrix target(int rendition) {
    SortedMap<Integer, Matrix> earlier = recorded(Signal.TARGET).headMap(1 + resolved(rendition));
    return earlier.isEmpty() ? target : Objects.requireNonNull(earlier.get(earlier.lastKey()));
  }

  private int resolved(int rendition) {
    return Renditions.resolved(rendition, errors.length);
  }

  /** The mean output over the window, in each rendition. */
  public double[] windowMeans() {
    Matrix means = recorded(Signal.WINDOW).get(0);
    if (means == null) {
      throw new InputException("this experiment has no window; give window.from and window.to");
    }
    requireOwnWindow();
    return means.column(0);
  }

  /** Whether it has a window of its own, or no named syllables to be meant in its place. */
  private boolean hasOwnWindow() {
    return experiment.syllables().isEmpty()
        || experiment.find(Keys.window.from).isPresent()
        || experiment.find(Keys.window.to).isPresent();
  }

  private void requireOwnWindow() {
    if (!hasOwnWindow()) {
      throw new InputException(
          "this bird has the syllables %s; say which is meant, with .syllable(\"%s\") after the measure or the run. The panels pitchCurve and pitchHistogram show them all"
              .formatted(String.join(", ", experiment.syllables()), experiment.syllables().get(0)));
    }
  }

  /**
   * The same run with a named syllable for its window, so that window means, probes and hits are
   * that syllable's.
   */
  public Result syllable(String name) {
    Experiment own = experiment.syllable(name);
    int k = 1 + experiment.syllables().indexOf(name);
    Map<Signal, SortedMap<Integer, Matrix>> seen = new HashMap<>(recorded);
    for (Signal signal : List.of(Signal.WINDOW, Signal.PROBES)) {
      SortedMap<Integer, Matrix> rows = new TreeMap<>(recorded(signal));
      int before = signal == Signal.WINDOW ? 0 : 4;
      rows.replaceAll(
          (r, all) ->
              Matrix.of(
                  all.rows(),
                  before + 1,
                  (row, column) -> all.at(row, column < before ? column : before + k)));
      seen.put(signal, rows);
    }
    return new Result(own, recording, target, errors, synapses, seen, states);
  }

  /**
   * The run as each of its windows sees it, by name. Its own window, if it has one, is under "".
   */
  public Map<String, Result> syllables() {
    Map<String, Result> all = new LinkedHashMap<>(hasOwnWindow() ? Map.of("", this) : Map.of());
    experiment.syllables().forEach(name -> all.put(name, syllable(name)));
    return all;
  }

  /** For each rendition, whether the noise played. */
  public boolean[] hits() {
    double[] means = windowMeans();
    boolean[] hits = new boolean[means.length];
    for (Phase phase :
        experiment.phases().stream().filter(one -> one.first() < means.length).toList()) {
      Threshold threshold =
          new Threshold(RelativePitch.resolvedOne(experiment, phase.settings(), means));
      for (int r = phase.first(); r < Math.min(phase.end(), means.length); r++) {
        hits[r] = threshold.hits(means[r], threshold.after(means, r));
      }
    }
    return hits;
  }

  /**
   * The mean of the window means {@code first} to {@code last}, both included; NaN if not reached.
   * They must be of one window.
   */
  public double windowMean(int first, int last) {
    int from = resolved(first);
    int to = resolved(last);
    WindowChanges.requireNone(experiment, target.rows(), from, to);
    return Double.isNaN(meanError(from, to))
        ? Double.NaN
        : StatUtils.mean(windowMeans(), from, to - from + 1);
  }

  /** The window mean over the last tenth of a phase; NaN if the run did not get there. */
  public double lateMean(String phase) {
    return lateMean(experiment.phase(phase));
  }

  private double lateMean(Phase phase) {
    int count = Math.max(1, (phase.end() - phase.first()) / 10);
    return windowMean(phase.end() - count, phase.end() - 1);
  }

  /**
   * A phase's {@link #lateMean} less that of the phase before, or for the first, less rendition
   * 0's. Both phases must have the same window.
   */
  public double windowChange(String phase) {
    Phase over = experiment.phase(phase);
    WindowChanges.requireNone(experiment, target.rows(), over.first() - 1, over.first());
    return lateMean(over)
        - experiment.phases().stream()
            .filter(before -> before.end() == over.first())
            .mapToDouble(this::lateMean)
            .findFirst()
            .orElseGet(() -> windowMeans()[0]);
  }

  /**
   * The window mean's variability in a phase: its standard deviation as estimated from successive
   * differences, which slow learning hardly affects.
   */
  public double windowSd(String phase) {
    Phase over = experiment.phase(phase);
    double[] means = windowMeans();
    return over.end() > means.length
        ? Double.NaN
        : Estimate.steadySd(Arrays.copyOfRange(means, over.first(), over.end()));
  }

  /** The extra renditions of a probe, in order. */
  public List<ProbeRendition> probe(String name) {
    List<String> names = experiment.probes().stream().map(Probe::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "there is no probe '%s'; the experiment has: %s"
              .formatted(name, names.isEmpty() ? "none" : String.join(", ", names)));
    }
    requireOwnWindow();
    return recorded(Signal.PROBES).values().stream()
        .flatMap(rows -> IntStream.range(0, rows.rows()).mapToObj(rows::row))
        .filter(row -> row[0] == names.indexOf(name))
        .map(row -> new ProbeRendition(name, (int) row[1], (int) row[2], row[3], row[4]))
        .toList();
  }

  /** The number of renditions performed. */
  public int renditions() {
    return errors.length;
  }

  /** The error of each rendition. */
  public double[] errorValues() {
    return errors.clone();
  }

  /** The error of one rendition. */
  public double error(int rendition) {
    return meanError(rendition, rendition);
  }

  /**
   * The mean error of the renditions {@code first} to {@code last}, both included; NaN if not
   * reached.
   */
  public double meanError(int first, int last) {
    int from = resolved(first);
    int to = resolved(last);
    if (to < from) {
      throw new InputException(
          "there are no renditions from %s to %s in a run of %d"
              .formatted(Renditions.name(first), Renditions.name(last), errors.length));
    }
    double sum = 0;
    if (to >= errors.length) {
      if (to >= experiment.totalRenditions()) {
        Warnings.tell(
            "there is no value for rendition %s: the run has renditions 0 to %d"
                .formatted(Renditions.name(to), experiment.totalRenditions() - 1));
      }
      return Double.NaN;
    }
    for (int r = from; r <= to; r++) {
      sum += errors[r];
    }
    return sum / (to - from + 1);
  }

  /** The error of rendition 0. */
  public double firstError() {
    return errors[0];
  }

  /** The error of the last rendition. */
  public double finalError() {
    return errors[errors.length - 1];
  }

  /** The mean error over the last tenth of the renditions. */
  public double lateError() {
    return meanError(errors.length - Math.max(1, errors.length / 10), errors.length - 1);
  }

  /** Whether the error exploded, which stopped the run. */
  public boolean diverged() {
    double last = finalError();
    return diverges(last, firstError(), 0)
        && diverges(last, firstError(), Divergence.peak(experiment, target().toArray()));
  }

  /** Whether the final error is above the first. */
  public boolean deteriorated() {
    return !(finalError() <= firstError());
  }

  /**
   * Synapses per student after each rendition; empty unless {@link Signal#SYNAPSES} was recorded.
   */
  public double[] synapseValues() {
    return synapses.clone();
  }

  /** A recorded signal, by rendition. The starting weights are a signal of their own here. */
  public SortedMap<Integer, Matrix> recorded(Signal signal) {
    if (!signal.isAlwaysKept()) {
      selection(signal);
    }
    return recorded.getOrDefault(signal, Collections.emptySortedMap());
  }

  /** A recorded signal in one rendition. The weights of rendition −1 are those at the start. */
  public Matrix matrix(Signal signal, int rendition) {
    if (signal == Signal.WEIGHTS && rendition == Renditions.START) {
      if (!recording.selections().containsKey(Signal.STARTING_WEIGHTS)) {
        throw new InputException(
            "rendition -1 is the start, whose weights were not recorded. Record \"weights:start\"; or for the last rendition, write last, which is LAST in a notebook");
      }
      return matrix(Signal.STARTING_WEIGHTS, 0);
    }
    Matrix matrix = recorded(signal).get(resolved(rendition));
    if (matrix == null) {
      throw new InputException(
          "%s was not recorded in rendition %s of %d, but in: %s"
              .formatted(
                  signal.fileName(), Renditions.name(rendition), errors.length, selection(signal)));
    }
    return matrix;
  }

  /**
   * A learner's recorded state, by rendition: one row of numbers, as they were after that
   * rendition.
   */
  public SortedMap<Integer, Matrix> recordedState(String name) {
    stateSelection(name);
    return states.getOrDefault(name, Collections.emptySortedMap());
  }

  /** The same as a table of {@code rendition}, {@code index} and {@code value}. */
  public Table state(String name) {
    return Tables.state(name, recordedState(name), stateSelection(name));
  }

  private Selection stateSelection(String name) {
    Selection selection = recording.states().get(name);
    if (selection == null) {
      throw new InputException(
          "the state '%s' was not recorded; run the experiment with Recording.parse(\"state.%1$s\")"
              .formatted(name));
    }
    return selection;
  }

  /** The errors as a table of {@code rendition} and {@code error}. */
  public Table errors() {
    return Tables.series("errors", "error", errors);
  }

  /**
   * A recorded signal as a table that starts with a {@code rendition} column. The weights include
   * the start, as rendition −1, if that was recorded.
   */
  public Table table(Signal signal) {
    if (signal == Signal.WEIGHTS && recording.selections().containsKey(Signal.STARTING_WEIGHTS)) {
      return Tables.weightsFromStart(this);
    }
    if ((signal == Signal.WINDOW || signal == Signal.PROBES) && !experiment.syllables().isEmpty()) {
      return syllables().entrySet().stream()
          .map(
              one -> {
                Table own =
                    one.getKey().isEmpty() ? ofWindow(signal) : one.getValue().ofWindow(signal);
                return own.addColumns(
                    StringColumn.create(
                        "syllable", Collections.nCopies(own.rowCount(), one.getKey())));
              })
          .reduce(Table::append)
          .orElseThrow();
    }
    if (signal.isAlwaysKept()) {
      return signal != Signal.TARGET
          ? ofWindow(signal)
          : Tables.of(signal, recorded(signal), Selection.all(), experiment.number(Keys.dt));
    }
    Selection selection = selection(signal);
    return signal == Signal.SYNAPSES
        ? Tables.series("synapses", "synapses_per_student", synapses)
        : Tables.of(signal, recorded(signal), selection, experiment.number(Keys.dt));
  }

  private Table ofWindow(Signal signal) {
    return signal == Signal.WINDOW
        ? Tables.series("window", "mean", windowMeans())
        : Tables.probes(
            experiment.probes().stream().flatMap(p -> probe(p.name()).stream()).toList());
  }

  /** The same result, with only a part of what was recorded. */
  public Result only(Recording wanted) {
    if (wanted.equals(recording)) {
      return this;
    }
    Map<Signal, SortedMap<Integer, Matrix>> kept = new EnumMap<>(Signal.class);
    kept.putAll(recorded);
    kept.keySet().removeIf(signal -> !signal.isAlwaysKept());
    wanted
        .selections()
        .forEach(
            (signal, selection) ->
                kept.put(signal, only(signal, recorded(signal), selection, selection(signal))));
    Map<String, SortedMap<Integer, Matrix>> keptStates = new HashMap<>();
    wanted
        .states()
        .forEach(
            (name, selection) ->
                keptStates.put(
                    name,
                    only(Signal.OUTPUT, recordedState(name), selection, stateSelection(name))));
    return new Result(
        experiment,
        wanted,
        target,
        errors,
        wanted.selections().containsKey(Signal.SYNAPSES) ? synapses : new double[0],
        kept,
        keptStates);
  }

  private SortedMap<Integer, Matrix> only(
      Signal layout, SortedMap<Integer, Matrix> all, Selection wanted, Selection held) {
    SortedMap<Integer, Matrix> kept = new TreeMap<>();
    int total = experiment.totalRenditions();
    all.forEach(
        (r, matrix) -> {
          if (wanted.includes(r, total, r == errors.length - 1)) {
            kept.put(r, wanted.cut(layout, matrix, held));
          }
        });
    return kept;
  }

  private Selection selection(Signal signal) {
    Selection selection = recording.selections().get(signal);
    if (selection == null) {
      throw new InputException(
          "%s was not recorded; run the experiment with Recording.of(%s)"
              .formatted(signal.fileName(), signal));
    }
    return selection;
  }

  @Override
  public String toString() {
    return "error %s → %s in %d renditions%s"
        .formatted(
            Numbers.brief(firstError()),
            Numbers.brief(finalError()),
            errors.length,
            diverged() ? " (diverged)" : "");
  }
}
