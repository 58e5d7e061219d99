package twostage.lab;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.circuit.model.Circuit;
import twostage.internal.circuit.model.CircuitState;
import twostage.internal.circuit.plain.PlainRate;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.files.Memory;
import twostage.internal.numerics.Events;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Keys;

/** Keeps what a {@link Recording} asks for, and nothing else. */
final class Recorder {
  private CircuitSpec spec;
  private Circuit circuit;
  private final CircuitSpec whole;
  private final Recording recording;
  private final Signal[] signals;
  private final Selection[] selections;
  private final Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
  private final double[] synapses;
  private final double prunedBelow;
  private final int renditions;

  /** The rate model's activities come from repeating a rendition, from the state before it. */
  private @Nullable CircuitState before;

  private double bytes;

  Recorder(CircuitSpec whole, Circuit circuit, Recording recording) {
    this.whole = whole;
    spec = whole;
    this.circuit = circuit;
    this.recording = recording;
    renditions = spec.renditions();
    signals = recording.selections().keySet().toArray(Signal[]::new);
    selections = recording.selections().values().toArray(Selection[]::new);
    synapses = new double[recording.selections().containsKey(Signal.SYNAPSES) ? renditions : 0];
    prunedBelow = spec.spikes() ? spec.experiment().number(Keys.weights.prunedBelow) : 0;
  }

  /**
   * Refuses what the run does not have, and returns the bytes that its result is expected to take.
   */
  static double check(CircuitSpec spec, Recording recording) {
    double bytes = leastBytes(spec.renditions());
    for (Map.Entry<Signal, Selection> item : recording.selections().entrySet()) {
      Signal signal = item.getKey();
      List<Integer> chosen = item.getValue().neurons();
      int members = members(spec, signal);
      if (!signal.existsIn(spec.experiment().model())) {
        throw spec.experiment()
            .mistake("has no " + signal.fileName() + " to record or draw", Keys.model);
      }
      if (!chosen.isEmpty() && chosen.get(chosen.size() - 1) >= members) {
        throw new InputException(
            "there is no %s %d; they are numbered from 0 to %d"
                .formatted(signal.member(), chosen.get(chosen.size() - 1), members - 1));
      }
      double perMember =
          switch (signal) {
            case OUTPUT -> spec.clock().programSteps();
            case WEIGHTS, STARTING_WEIGHTS -> spec.conductors();
            case TUTOR_RATES, STUDENT_RATES, CONDUCTOR_RATES -> spec.clock().steps();
            case STUDENT_SPIKES, TUTOR_SPIKES -> (double) spec.expectedSpikes() / members;
            case CONDUCTOR_SPIKES -> 2.0 * spec.experiment().get(Keys.conductor.spikesPerBurst);
            case SYNAPSES -> 1.0 / members;
            case WINDOW, PROBES, TARGET -> 0;
          };
      // Three times: the result, and its copy as a table or on its way to the store.
      bytes +=
          3
              * 8
              * (16 + perMember * (chosen.isEmpty() ? members : chosen.size()))
              * item.getValue().count(spec.renditions());
    }
    return bytes;
  }

  /** What a planned run and its errors take. */
  static double leastBytes(double renditions) {
    return 4096 + 8 * renditions;
  }

  private static int members(CircuitSpec spec, Signal signal) {
    return switch (signal.member()) {
      case "channel" -> spec.layout().channels();
      case "conductor" -> spec.conductors();
      default -> spec.layout().students();
    };
  }

  /** Goes on with the circuit of a phase. */
  void follow(CircuitSpec phase, Circuit next) {
    spec = phase;
    circuit = next;
  }

  private boolean needsStateBefore(Signal signal) {
    return signal == Signal.STARTING_WEIGHTS
        || (!spec.spikes() && signal != Signal.OUTPUT && signal != Signal.WEIGHTS);
  }

  void before(int rendition) {
    for (int k = 0; k < signals.length; k++) {
      if (needsStateBefore(signals[k])
          && (selections[k].includes(rendition, renditions, false)
              || selections[k].includes(rendition, renditions, true))) {
        before = circuit.state(rendition);
        return;
      }
    }
  }

  void after(int rendition, boolean isLast) {
    for (int k = 0; k < signals.length; k++) {
      if (signals[k] == Signal.SYNAPSES) {
        synapses[rendition] = countSynapses();
      } else if (selections[k].includes(rendition, renditions, isLast)) {
        Matrix kept = selections[k].cut(signals[k], read(signals[k], rendition), Selection.all());
        recorded.computeIfAbsent(signals[k], s -> new TreeMap<>()).put(rendition, kept);
        bytes += 8.0 * kept.rows() * kept.columns();
        Memory.require(
            2 * bytes,
            () -> "recording the spikes of neurons that fire this fast",
            "Record fewer renditions or neurons");
      }
    }
  }

  private double countSynapses() {
    long count = 0;
    for (double[] row : circuit.weights()) {
      for (int j = spec.layout().students() - 1; j >= 0; j--) {
        count += row[j] > prunedBelow ? 1 : 0;
      }
    }
    return (double) count / spec.layout().students();
  }

  private Matrix read(Signal signal, int rendition) {
    if (signal == Signal.OUTPUT) {
      return circuit.output();
    }
    if (signal == Signal.STARTING_WEIGHTS) {
      return Objects.requireNonNull(before).get(CircuitState.Part.WEIGHTS);
    }
    if (signal == Signal.WEIGHTS) {
      double[][] w = circuit.weights();
      return Matrix.of(w.length, spec.layout().students(), (i, j) -> w[i][j]);
    }
    if (!(circuit instanceof Circuit.Spiking spiking)) {
      return repeat(signal, rendition);
    }
    if (signal == Signal.TUTOR_RATES) {
      return spiking.tutorRates();
    }
    Events spikes = spiking.spikes(signal);
    // To the nanosecond, so that 3 × 0.2 is written as 0.6.
    return Matrix.of(
        spikes.size(),
        2,
        (k, column) ->
            column == 0
                ? spikes.index(k)
                : Math.rint(spikes.step(k) * spec.clock().dt() * 1e6) / 1e6);
  }

  private Matrix repeat(Signal signal, int rendition) {
    int width = members(spec, signal);
    double[] values = new double[spec.clock().steps() * width];
    PlainRate plain =
        new PlainRate(
            spec,
            (n, c, s, g) ->
                System.arraycopy(
                    signal == Signal.CONDUCTOR_RATES ? c : signal == Signal.STUDENT_RATES ? s : g,
                    0,
                    values,
                    n * width,
                    width));
    plain.restore(Objects.requireNonNull(before));
    plain.perform(rendition);
    return Matrix.of(width, values);
  }

  Result result(double[] errors, Map<Signal, SortedMap<Integer, Matrix>> unasked) {
    Map<Signal, SortedMap<Integer, Matrix>> all = new EnumMap<>(recorded);
    all.putAll(unasked);
    return new Result(
        whole.experiment(),
        recording,
        whole.program().target(),
        errors,
        Arrays.copyOf(synapses, Math.min(synapses.length, errors.length)),
        all);
  }

  /**
   * Whether the start of another run, which may be shorter, holds all that is asked of this one's.
   */
  boolean isHeldBy(Result soFar) {
    return recording.selections().entrySet().stream()
        .allMatch(
            item -> {
              Signal signal = item.getKey();
              Selection held = soFar.recording().selections().get(signal);
              List<Integer> neurons = item.getValue().neurons();
              return asked(item.getValue(), soFar.renditions())
                  .allMatch(
                      r ->
                          held != null
                              && (signal == Signal.SYNAPSES
                                  || soFar.recorded(signal).containsKey(r))
                              && (held.neurons().isEmpty()
                                  || (!neurons.isEmpty()
                                      && new HashSet<>(held.neurons()).containsAll(neurons))));
            });
  }

  private IntStream asked(Selection selection, int until) {
    return IntStream.range(0, until).filter(r -> selection.includes(r, renditions, false));
  }

  void resume(Result soFar) {
    for (int k = 0; k < signals.length; k++) {
      SortedMap<Integer, Matrix> kept = new TreeMap<>();
      for (int r :
          signals[k] == Signal.SYNAPSES
              ? new int[0]
              : asked(selections[k], soFar.renditions()).toArray()) {
        kept.put(
            r,
            selections[k].cut(
                signals[k],
                soFar.matrix(signals[k], r),
                Objects.requireNonNull(soFar.recording().selections().get(signals[k]))));
      }
      recorded.put(signals[k], kept);
    }
    double[] counted = soFar.synapseValues();
    System.arraycopy(counted, 0, synapses, 0, Math.min(counted.length, synapses.length));
  }
}
