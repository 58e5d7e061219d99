package twostage.internal.files.spikes;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import twostage.InputException;
import twostage.base.Spelling;

/** Where in a file some trains are: the start of their names, and their labels so far. */
public record TrainPlace(String name, Map<String, String> labels) {
  /** The whole file. */
  public static final TrainPlace FILE = new TrainPlace("", Map.of());

  /** Faster than this, equal steps are a time axis and no neuron. */
  private static final double AXIS_STEP_MS = 2;

  /** One of its parts. */
  public TrainPlace within(String part) {
    return new TrainPlace(name.isEmpty() ? part : name + "/" + part, labels);
  }

  /** The part that has a value in a column. */
  public TrainPlace within(String column, String value) {
    return within(value).labelled(column, value);
  }

  /** The same place, with one more label. */
  public TrainPlace labelled(String column, String value) {
    Map<String, String> more = new HashMap<>(labels);
    more.put(column, value);
    return new TrainPlace(name, more);
  }

  String trainName() {
    return name.isEmpty() ? "0" : name;
  }

  /** Adds the times that are here as a train, unless they look like something else. */
  void add(
      double[] times,
      Optional<Double> unit,
      TrainCollector findings,
      Function<String, InputException> mistake) {
    ReadingOptions.Layout layout = findings.layout();
    String what = name.isEmpty() ? "the times" : "the times of " + Spelling.brief(name);
    if (layout == ReadingOptions.Layout.END_TO_END) {
      List<double[]> runs = Shapes.runs(times);
      findings.note("a new train wherever the time falls back");
      for (int k = 0; k < runs.size(); k++) {
        findings.add(within(Integer.toString(k)).name, labels, runs.get(k), findings.millis(unit));
      }
      return;
    }
    if (layout != ReadingOptions.Layout.TABLE
        && !findings.request().pooled()
        && Shapes.fallsBack(times)) {
      throw mistake.apply(
          "%s fall back %d time(s), as when trials are put end to end. For a new train at each fall, give --layout end-to-end; for one train out of order, give --layout table"
              .formatted(what, Shapes.runs(times).size() - 1));
    }
    double millis = findings.millis(unit);
    if (layout == ReadingOptions.Layout.UNSAID
        && Shapes.isRegular(times)
        && (times[1] - times[0]) * millis <= AXIS_STEP_MS) {
      throw mistake.apply(
          what
              + " rise in equal steps, so they are a time axis and not spikes. If they are spikes after all, give --layout table");
    }
    findings.add(trainName(), labels, times, millis);
  }
}
