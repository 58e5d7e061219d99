package twostage.world.run;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Memory;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.Booth;
import twostage.world.World;

/** Keeps what a {@link Recording} asks for, and nothing else. */
public final class Recorder {
  private final World whole;
  private final Recording recording;
  private final Signal[] signals;
  private final String[] names;
  private final Selection[] selections;
  private final Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
  private final double[] synapses;
  private final StateRecorder states;

  private final int renditions;

  private double bytes;

  Recorder(World whole, Recording recording) {
    this.whole = whole;
    this.recording = recording;
    renditions = whole.renditions();
    states = new StateRecorder(recording, renditions);
    signals = recording.selections().keySet().toArray(Signal[]::new);
    names = Stream.of(signals).map(Signal::fileName).toArray(String[]::new);
    selections = recording.selections().values().toArray(Selection[]::new);
    synapses = new double[recording.selections().containsKey(Signal.SYNAPSES) ? renditions : 0];
  }

  /**
   * Refuses what the run does not have, and returns the bytes that its result is expected to take.
   */
  public static double check(Schedule run, Recording recording) {
    World world = run.whole();
    double bytes =
        leastBytes(world.renditions())
            + StateRecorder.check(run.stages().get(0).plan(), recording, world.renditions());
    for (Map.Entry<Signal, Selection> item : recording.selections().entrySet()) {
      Signal signal = item.getKey();
      List<Integer> chosen = item.getValue().neurons();
      BirdPlan.Size size =
          signal == Signal.OUTPUT
              ? new BirdPlan.Size(world.program().channels(), world.clock().programSteps())
              : run.stages()
                  .get(0)
                  .plan()
                  .signal(signal.fileName())
                  .orElseThrow(
                      () ->
                          world
                              .experiment()
                              .mistake(
                                  "has no " + signal.fileName() + " to record or draw",
                                  Keys.model));
      int members = size.members();
      if (!chosen.isEmpty() && chosen.get(chosen.size() - 1) >= members) {
        throw new InputException(
            "there is no %s %d; they are numbered from 0 to %d"
                .formatted(signal.member(), chosen.get(chosen.size() - 1), members - 1));
      }
      double numbers = 16 + size.numbersEach() * (chosen.isEmpty() ? members : chosen.size());
      // Three times: the result, and its copy as a table or on its way to the store.
      bytes += 3 * 8 * numbers * item.getValue().count(world.renditions());
    }
    return bytes;
  }

  /** What a planned run and its errors take. */
  public static double leastBytes(double renditions) {
    return 4096 + 8 * renditions;
  }

  void before(int rendition, Bird bird) {
    for (int k = 0; k < signals.length; k++) {
      // Any rendition may be the last, if the run diverges in it.
      if (signals[k] != Signal.OUTPUT && selections[k].includes(rendition, renditions, true)) {
        bird.expect(names[k], rendition);
      }
    }
  }

  void after(int rendition, boolean isLast, Bird bird, Booth booth) {
    states.after(rendition, isLast, bird);
    for (int k = 0; k < signals.length; k++) {
      if (signals[k] == Signal.SYNAPSES) {
        synapses[rendition] = bird.signal(names[k]).at(0, 0);
      } else if (selections[k].includes(rendition, renditions, isLast)) {
        Matrix all = signals[k] == Signal.OUTPUT ? booth.output() : bird.signal(names[k]);
        Matrix kept = selections[k].cut(signals[k], all, Selection.all());
        recorded.computeIfAbsent(signals[k], s -> new TreeMap<>()).put(rendition, kept);
        bytes += 8.0 * kept.rows() * kept.columns();
        Memory.require(
            2 * bytes,
            () -> "recording the spikes of neurons that fire this fast",
            "Record fewer renditions or neurons");
      }
    }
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
        all,
        states.recorded);
  }

  /**
   * Whether the start of another run, which may be shorter, holds all that is asked of this one's.
   */
  boolean isHeldBy(Result soFar) {
    return states.isHeldBy(soFar)
        && recording.selections().entrySet().stream()
            .allMatch(
                item -> {
                  Signal signal = item.getKey();
                  Selection held = soFar.recording().selections().get(signal);
                  return asked(item.getValue(), soFar.renditions())
                      .allMatch(
                          r ->
                              held != null
                                  && (signal == Signal.SYNAPSES
                                      || soFar.recorded(signal).containsKey(r))
                                  && hasNeurons(held, item.getValue()));
                });
  }

  static boolean hasNeurons(Selection held, Selection wanted) {
    return held.neurons().isEmpty()
        || (!wanted.neurons().isEmpty()
            && new HashSet<>(held.neurons()).containsAll(wanted.neurons()));
  }

  private IntStream asked(Selection selection, int until) {
    return IntStream.range(0, until).filter(r -> selection.includes(r, renditions, false));
  }

  void resume(Result soFar) {
    states.resume(soFar);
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
