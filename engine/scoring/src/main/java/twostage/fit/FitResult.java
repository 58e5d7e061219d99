package twostage.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;
import twostage.settings.Experiment;
import twostage.spikes.SpikeStatistics;

/**
 * What a fit found.
 *
 * @param misfit the mean over recordings of √(Σ (simulated/observed − 1)²), on seeds that the
 *     search never saw
 * @param history each generation's median misfit
 */
public record FitResult(
    List<FittedValue> estimates,
    Map<String, Fitted> recordings,
    double misfit,
    List<Double> history,
    int evaluationsPerGeneration) {

  /**
   * One recording's fit.
   *
   * @param experiment the base with the fitted values
   * @param simulated its statistics on each unseen seed
   */
  public record Fitted(
      Experiment experiment, SpikeStatistics observed, List<SpikeStatistics> simulated) {}

  /** Copies the collections. */
  public FitResult {
    estimates = List.copyOf(estimates);
    recordings = Collections.unmodifiableMap(new LinkedHashMap<>(recordings));
    history = List.copyOf(history);
  }

  /** A row for each parameter. */
  public Table parameters() {
    List<Parameter> p = estimates.stream().map(FittedValue::parameter).toList();
    return Table.create(
        "parameters",
        StringColumn.create("setting", p.stream().map(one -> one.key().name())),
        StringColumn.create("recording", p.stream().map(Parameter::recording)),
        DoubleColumn.create("value", estimates.stream().mapToDouble(FittedValue::value)),
        DoubleColumn.create(
            "uncertainty", estimates.stream().mapToDouble(FittedValue::uncertainty)),
        StringColumn.create("unit", p.stream().map(Parameter::unit)),
        DoubleColumn.create("low", p.stream().mapToDouble(Parameter::low)),
        DoubleColumn.create("high", p.stream().mapToDouble(Parameter::high)),
        BooleanColumn.create("left_open", estimates.stream().map(FittedValue::open)),
        BooleanColumn.create("at_bound", estimates.stream().map(FittedValue::atBound)));
  }

  /** For each recording, a row of its statistics, then one for each unseen seed. */
  public Table statistics() {
    List<String> names = new ArrayList<>();
    List<String> sources = new ArrayList<>();
    List<SpikeStatistics> rows = new ArrayList<>();
    recordings.forEach(
        (name, fitted) -> {
          rows.add(fitted.observed);
          rows.addAll(fitted.simulated);
          names.addAll(Collections.nCopies(1 + fitted.simulated.size(), name));
          sources.add("observed");
          sources.addAll(Collections.nCopies(fitted.simulated.size(), "model"));
        });
    return SpikeStatistics.table("recording", names, rows)
        .insertColumn(1, StringColumn.create("source", sources));
  }

  @Override
  public String toString() {
    long bounded = estimates.stream().filter(FittedValue::atBound).count();
    return "misfit %s on unseen seeds; the data leave %d of %d parameters open%s"
        .formatted(
            Numbers.brief(misfit),
            estimates.stream().filter(FittedValue::open).count(),
            estimates.size(),
            bounded > 0 ? ", " + bounded + " of them at a bound" : "");
  }
}
