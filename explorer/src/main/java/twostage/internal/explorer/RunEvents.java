package twostage.internal.explorer;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.circuit.Circuits;
import twostage.circuit.spec.CircuitSpec;
import twostage.lab.LiveRun;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.theory.Theory;
import twostage.window.Window;
import twostage.world.World;

/**
 * A run as the events that the page draws: its settings, its numbers as they come, and its verdict.
 */
final class RunEvents {
  private static final double MOST_BYTES = 400e6;
  private static final int FRAMES = 32;
  private static final int MOST_POINTS = 1200;
  private static final int STUDENTS_SHOWN = 20;
  private static final int MOST_CONDUCTORS_FOR_THEORY = 250;

  /** Under a moving hand the theory would only be thrown away. */
  private static final long REST_MILLIS = 150;

  private final Experiment e;
  private final World world;

  /** Neither is there for a learner. */
  private final Optional<CircuitSpec> spec;

  private final Optional<Signal> activity;

  private final Consumer<Map<String, ?>> send;

  private int sent;
  private int probesSent;

  RunEvents(Experiment e, Consumer<Map<String, ?>> send) {
    this.e = e;
    this.send = send;
    world = Session.check(e).whole();
    spec = spec(e.phases().get(0));
    activity =
        Stream.of(Signal.STUDENT_SPIKES, Signal.TUTOR_RATES)
            .filter(signal -> signal.existsIn(e.model()))
            .findFirst();
  }

  private static Optional<CircuitSpec> spec(Phase phase) {
    return Optional.of(phase.settings()).filter(own -> own.has(Keys.model)).map(Circuits::spec);
  }

  /** The settings that hold in a phase, with all three ways to give the student's rule. */
  private static Map<String, String> used(Phase phase) {
    Map<String, String> values = new HashMap<>();
    phase.settings().values().forEach((key, value) -> values.put(key.name(), key.format(value)));
    spec(phase)
        .map(CircuitSpec::rule)
        .ifPresent(
            rule -> {
              values.putIfAbsent(
                  Keys.plasticity.alpha.name(), Numbers.significant(rule.alpha(), 5));
              values.putIfAbsent(Keys.plasticity.beta.name(), Numbers.significant(rule.beta(), 5));
              values.putIfAbsent(
                  Keys.plasticity.matchedTau.name(),
                  Numbers.significant(rule.matchedTau(), 5) + " ms");
            });
    return values;
  }

  /** It has the settings that differ from the whole run's. A file's name is not sent. */
  private Map<String, ?> describe(Phase phase, Map<String, String> whole) {
    Map<String, String> own = used(phase);
    own.entrySet().removeIf(one -> one.getValue().equals(whole.get(one.getKey())));
    phase
        .settings()
        .files()
        .keySet()
        .forEach(
            key ->
                own.computeIfPresent(
                    key.name(),
                    (name, path) ->
                        IntStream.rangeClosed(1, e.phases().indexOf(phase) + 1)
                            .mapToObj(k -> whole.get(key.during(k).name()))
                            .filter(Objects::nonNull)
                            .reduce("", (a, b) -> b)));
    return Map.of(
        "name",
        phase.name(),
        "first",
        phase.first(),
        "end",
        phase.end(),
        "values",
        own,
        "matchedTau",
        spec(phase).map(circuit -> circuit.rule().matchedTau()).orElse(Double.NaN));
  }

  /**
   * A frame is one rendition's output and activity. The rate model's cost more than its run, and so
   * wait until they are wanted.
   */
  void stream(Channel channel, Map<String, String> values, boolean withFrames) {
    // A value that the run would lose is refused here, before anything is drawn.
    String warnings = warnings();
    boolean spikes = activity.filter(Signal::isSpikes).isPresent();
    Selection when =
        new Selection(
            withFrames || spikes
                ? Math.max(1, Integer.highestOneBit(e.totalRenditions() / FRAMES))
                : 0,
            List.of(Selection.LAST),
            List.of());
    int students = spec.map(circuit -> circuit.layout().students()).orElse(0);
    int[] shown =
        spikes
            ? IntStream.range(0, STUDENTS_SHOWN)
                .map(k -> k * students / STUDENTS_SHOWN)
                .distinct()
                .toArray()
            : spec.stream()
                .flatMapToInt(
                    circuit ->
                        IntStream.range(0, circuit.layout().channels())
                            .map(a -> a * circuit.layout().group()))
                .toArray();
    Recording output = Recording.ERRORS.and(Signal.OUTPUT, when);
    LiveRun run =
        new LiveRun(
            e,
            activity.map(signal -> output.and(signal, when.only(shown))).orElse(output),
            MOST_BYTES,
            channel.last);
    channel.last = run;
    spec.ifPresent(
        circuit ->
            values.putIfAbsent(
                Keys.plasticity.alpha.name(), Numbers.significant(circuit.rule().alpha(), 5)));
    send.accept(
        Map.of(
            "type",
            "start",
            "values",
            values,
            "renditions",
            e.totalRenditions(),
            "parameters",
            Control.of(e),
            "tutorTau",
            spec.map(CircuitSpec::tutorTau).orElse(Double.NaN),
            "duration",
            world.clock().duration(),
            "students",
            students,
            "windows",
            windows(),
            "phases",
            e.phases().stream().map(phase -> describe(phase, values)).toList()));
    Result result;
    do {
      // Of several syllables, the page shows the first one's means.
      result =
          run.advance(Duration.ofMillis(sent == 0 ? 30 : 70))
              .syllables()
              .values()
              .iterator()
              .next();
      send.accept(progress(result, run.isOver()));
    } while (!run.isOver());
    send.accept(Map.of("type", "verdict", "text", pitch(result) + verdict(result) + warnings));
  }

  /** The windows that were given, with their phases' renditions. */
  private List<Map<String, ?>> windows() {
    List<Map<String, ?>> windows = new ArrayList<>();
    for (Phase phase : e.phases()) {
      Experiment own = phase.settings();
      for (String name : Stream.concat(Stream.of(""), own.syllables().stream()).toList()) {
        Experiment seen = name.isEmpty() ? own : own.syllable(name);
        if (seen.find(Keys.window.from).isPresent() || seen.find(Keys.window.to).isPresent()) {
          Window window = Window.of(seen, world.clock().programSteps());
          windows.add(
              Map.of(
                  "name",
                  name.isEmpty() ? "window" : name,
                  "channel",
                  window.channel(),
                  "from",
                  window.from() * world.clock().dt(),
                  "to",
                  window.to() * world.clock().dt(),
                  "first",
                  phase.first(),
                  "end",
                  phase.end()));
        }
      }
    }
    return windows;
  }

  private Map<String, ?> progress(Result result, boolean over) {
    int from = sent;
    sent = result.renditions();
    List<ProbeRendition> probes =
        e.probes().stream()
            .flatMap(probe -> result.probe(probe.name()).stream())
            .filter(test -> test.rendition() >= probesSent)
            .toList();
    probesSent = sent;
    return Map.of(
        "type",
        "progress",
        "over",
        over,
        "diverged",
        result.diverged(),
        "errors",
        Arrays.copyOfRange(result.errorValues(), from, sent),
        "means",
        result.recorded(Signal.WINDOW).isEmpty()
            ? new double[0]
            : Arrays.copyOfRange(result.windowMeans(), from, sent),
        "probes",
        probes.stream()
            .collect(
                Collectors.groupingBy(
                    test -> Map.entry(test.probe(), test.rendition()),
                    LinkedHashMap::new,
                    Collectors.averagingDouble(ProbeRendition::mean)))
            .entrySet()
            .stream()
            .map(
                test ->
                    Map.of(
                        "name",
                        test.getKey().getKey(),
                        "rendition",
                        test.getKey().getValue(),
                        "mean",
                        test.getValue()))
            .toList(),
        "frames",
        result.recorded(Signal.OUTPUT).tailMap(from).keySet().stream()
            .map(r -> frame(result, r))
            .toList());
  }

  private Map<String, ?> frame(Result result, int rendition) {
    int steps = world.clock().programSteps();
    int stride = (steps + MOST_POINTS - 1) / MOST_POINTS;
    Function<Matrix, List<float[]>> thinned =
        matrix ->
            IntStream.range(0, Math.min(matrix.columns(), 8))
                .mapToObj(
                    c -> {
                      float[] points = new float[(steps + stride - 1) / stride];
                      IntStream.range(0, points.length)
                          .forEach(k -> points[k] = (float) matrix.at(k * stride, c));
                      return points;
                    })
                .toList();
    Map<String, Object> frame =
        new HashMap<>(
            Map.of(
                "rendition",
                rendition,
                "step",
                stride * world.clock().dt(),
                "output",
                thinned.apply(result.matrix(Signal.OUTPUT, rendition)),
                "target",
                thinned.apply(result.target(rendition))));
    activity.ifPresent(
        signal -> {
          Matrix active = result.matrix(signal, rendition);
          frame.put(
              signal.isSpikes() ? "spikes" : "tutor",
              signal.isSpikes()
                  ? List.of(active.column(0), active.column(1))
                  : thinned.apply(active));
        });
    return frame;
  }

  /** Where pitch is in the last tenth of each phase. */
  private String pitch(Result result) {
    double[] means =
        result.recorded(Signal.WINDOW).isEmpty() || result.diverged()
            ? new double[0]
            : result.windowMeans();
    List<String> ends =
        e.phases().stream()
            .filter(phase -> phase.end() > phase.first() && phase.end() <= means.length)
            .map(
                phase -> {
                  int last = Math.max(1, (phase.end() - phase.first()) / 10);
                  return Numbers.brief(StatUtils.mean(means, phase.end() - last, last))
                      + (e.phases().size() > 1 ? " in “" + phase.name() + "”" : "");
                })
            .toList();
    return ends.isEmpty()
        ? ""
        : "Pitch%s ends at %s. "
            .formatted(
                e.model().singsInCents() ? ", in cents," : ", as the window mean,",
                StringUtils.abbreviate(String.join(", ", ends), 300));
  }

  private String warnings() {
    return Session.idleSettings(List.of(e)).stream()
        .map(warning -> " " + StringUtils.capitalize(warning) + ".")
        .collect(Collectors.joining());
  }

  private String verdict(Result result) {
    String seen =
        result.diverged()
            ? "Diverges: the error explodes, and the run stops in rendition "
                + (result.renditions() - 1)
                + "."
            : "The error goes from %s to a late error of %s."
                .formatted(Numbers.brief(result.firstError()), Numbers.brief(result.lateError()));
    try {
      Thread.sleep(REST_MILLIS);
      return spec.filter(circuit -> circuit.conductors() <= MOST_CONDUCTORS_FOR_THEORY).isEmpty()
          ? seen
          : seen
              + " By the theory, this circuit "
              + StringUtils.uncapitalize(Theory.of(e).verdict().get(0));
    } catch (InputException outsideTheTheory) {
      return seen;
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }
}
