package twostage.internal.store;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;

/** Cuts the start off a result, and puts such parts together again. */
final class ResultParts {
  /** The column of a probe's row that has its rendition. */
  private static final int RENDITION = 1;

  private ResultParts() {}

  static List<Signal> signals(Result result) {
    return Stream.of(Signal.values())
        .filter(s -> s.isAlwaysKept() || result.recording().selections().containsKey(s))
        .toList();
  }

  /** What happened from a rendition on. Recordings keep their renditions' numbers. */
  static Result after(Result whole, int from) {
    Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
    for (Signal signal : signals(whole)) {
      SortedMap<Integer, Matrix> kept = new TreeMap<>(whole.recorded(signal));
      if (signal == Signal.WINDOW || signal == Signal.PROBES) {
        kept.replaceAll(
            (r, all) ->
                Matrix.of(
                    all.columns(),
                    IntStream.range(0, all.rows())
                        .filter(
                            row -> (signal == Signal.WINDOW ? row : all.at(row, RENDITION)) >= from)
                        .mapToObj(all::row)
                        .flatMapToDouble(DoubleStream::of)
                        .toArray()));
      } else {
        kept.headMap(from).clear();
      }
      recorded.put(signal, kept);
    }
    Map<String, SortedMap<Integer, Matrix>> states = new HashMap<>();
    whole
        .recording()
        .states()
        .keySet()
        .forEach(name -> states.put(name, whole.recordedState(name).tailMap(from)));
    return new Result(
        whole.experiment(),
        whole.recording(),
        whole.target(),
        DoubleStream.of(whole.errorValues()).skip(from).toArray(),
        DoubleStream.of(whole.synapseValues()).skip(from).toArray(),
        recorded,
        states);
  }

  /** Parts of one recording, in order, of a run that started with some target. */
  static Result joined(List<Result> parts, Matrix target) {
    Result first = parts.get(0);
    Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
    for (Signal signal : signals(first)) {
      SortedMap<Integer, Matrix> all = new TreeMap<>();
      parts.forEach(part -> all.putAll(part.recorded(signal)));
      if (signal == Signal.WINDOW || signal == Signal.PROBES) {
        all.replaceAll(
            (r, last) ->
                Matrix.of(
                    last.columns(),
                    joined(
                        parts,
                        part ->
                            part.recorded(signal)
                                .getOrDefault(r, Matrix.of(1, new double[0]))
                                .toArray())));
      }
      recorded.put(signal, all);
    }
    Map<String, SortedMap<Integer, Matrix>> states = new HashMap<>();
    for (String name : first.recording().states().keySet()) {
      parts.forEach(
          part ->
              states
                  .computeIfAbsent(name, unused -> new TreeMap<>())
                  .putAll(part.recordedState(name)));
    }
    return new Result(
        first.experiment(),
        first.recording(),
        target,
        joined(parts, Result::errorValues),
        joined(parts, Result::synapseValues),
        recorded,
        states);
  }

  private static double[] joined(List<Result> parts, Function<Result, double[]> values) {
    return parts.stream().map(values).flatMapToDouble(DoubleStream::of).toArray();
  }
}
