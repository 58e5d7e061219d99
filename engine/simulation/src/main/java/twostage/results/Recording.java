package twostage.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;

/**
 * What to keep of a run. The errors are always kept, and recording never changes a result.
 *
 * <pre>{@code
 * Recording.of(OUTPUT, 0, 4, LAST).and(STUDENT_SPIKES, Selection.all().only(0, 40))
 * }</pre>
 *
 * @param states a learner's state after some renditions, by its name
 */
public record Recording(Map<Signal, Selection> selections, Map<String, Selection> states) {
  /** What the name of a learner's state starts with, as in {@code state.tutor:every100}. */
  public static final String STATE = "state.";

  /** Nothing but the errors. */
  public static final Recording ERRORS = new Recording(Map.of());

  /** One of signals alone. */
  public Recording(Map<Signal, Selection> selections) {
    this(selections, Map.of());
  }

  /** Copies the maps, in order. */
  public Recording {
    states = Collections.unmodifiableMap(new TreeMap<>(states));
    selections = Collections.unmodifiableMap(new TreeMap<>(selections));
    if (selections.keySet().stream().anyMatch(Signal::isAlwaysKept)) {
      throw new InputException(
          "window means, probes and targets need no recording: a run with a window or a probe keeps them");
    }
  }

  /** One signal in these renditions; without any, in the last. */
  public static Recording of(Signal signal, int... renditions) {
    return ERRORS.and(signal, renditions);
  }

  /**
   * Reads items of the form {@code WHAT[:RENDITIONS[:NEURONS]]}, divided by spaces. The weights
   * also take {@code start}, which is rendition −1. A learner's state is {@code state.NAME}.
   */
  public static Recording parse(String text) {
    Recording recording = ERRORS;
    for (String item : text.isBlank() ? new String[0] : text.strip().split("\\s+", -1)) {
      String[] parts = item.split(":", 3);
      if (parts[0].startsWith(STATE)) {
        recording =
            recording.andState(
                parts[0].substring(STATE.length()),
                Selection.parse(
                    parts.length > 1 ? parts[1] : "last", parts.length > 2 ? parts[2] : ""));
        continue;
      }
      Signal signal = Signal.named(parts[0]);
      String renditions =
          parts.length > 1
              ? parts[1]
              : signal.isSpikes() ? "all" : signal == Signal.STARTING_WEIGHTS ? "0" : "last";
      String neurons = parts.length > 2 ? parts[2] : "";
      List<String> listed = new ArrayList<>(List.of(renditions.split(",", -1)));
      if (signal == Signal.WEIGHTS && listed.removeAll(List.of("start", "-1"))) {
        recording = recording.and(Signal.STARTING_WEIGHTS, Selection.parse("0", neurons));
      }
      if (!listed.isEmpty()) {
        recording = recording.and(signal, Selection.parse(String.join(",", listed), neurons));
      }
    }
    return recording;
  }

  /** This, and a signal in these renditions; without any, in the last. */
  public Recording and(Signal signal, int... renditions) {
    if (signal == Signal.WEIGHTS && IntStream.of(renditions).anyMatch(r -> r == Renditions.START)) {
      int[] later = IntStream.of(renditions).filter(r -> r != Renditions.START).toArray();
      return (later.length == 0 ? this : and(signal, later)).and(Signal.STARTING_WEIGHTS, 0);
    }
    return and(
        signal, renditions.length == 0 ? Selection.of(Selection.LAST) : Selection.of(renditions));
  }

  /** This, and a selection of a signal. */
  public Recording and(Signal signal, Selection selection) {
    Map<Signal, Selection> more = new HashMap<>(selections);
    more.merge(signal, signal == Signal.SYNAPSES ? Selection.all() : selection, Selection::union);
    return new Recording(more, states);
  }

  /** This, and a selection of a learner's state. Its numbers count as neurons. */
  public Recording andState(String name, Selection selection) {
    Map<String, Selection> more = new HashMap<>(states);
    more.merge(name, selection, Selection::union);
    return new Recording(selections, more);
  }

  /** This and another. */
  public Recording and(Recording other) {
    Recording both = this;
    for (Map.Entry<Signal, Selection> item : other.selections.entrySet()) {
      both = both.and(item.getKey(), item.getValue());
    }
    for (Map.Entry<String, Selection> item : other.states.entrySet()) {
      both = both.andState(item.getKey(), item.getValue());
    }
    return both;
  }

  /** Whether this keeps all that another does. */
  public boolean covers(Recording other) {
    return and(other).equals(this);
  }

  /** The form that {@link #parse} reads. */
  @Override
  public String toString() {
    return Stream.concat(
            selections.entrySet().stream()
                .map(item -> item.getKey().fileName() + ":" + item.getValue()),
            states.entrySet().stream().map(item -> STATE + item.getKey() + ":" + item.getValue()))
        .collect(Collectors.joining(" "));
  }
}
