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
    List<Estimate> estimates,
    Map<String, Fitted> recordings,
    double misfit,
    List<Double> history,
    int evaluationsPerGeneration) {
  /**
   * One parameter's value.
   *
   * @param uncertainty its standard deviation when the other parameters may make up for it
   * @param open whether the data leave it open: they do not even halve the spread within its
   *     bounds, or it is at one of them
   * @param atBound whether a bound stopped it, so that the data's own value may lie beyond
   */
  public record Estimate(
      Parameter parameter, double value, double uncertainty, boolean open, boolean atBound) {
    /** An estimate that is clear of its bounds. */
    public Estimate(Parameter parameter, double value, double uncertainty, boolean open) {
      this(parameter, value, uncertainty, open, false);
    }
  }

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
    List<Parameter> p = estimates.stream().map(Estimate::parameter).toList();
    return Table.create(
        "parameters",
        StringColumn.create("setting", p.stream().map(one -> one.key().name())),
        StringColumn.create("recording", p.stream().map(Parameter::recording)),
        DoubleColumn.create("value", estimates.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("uncertainty", estimates.stream().mapToDouble(Estimate::uncertainty)),
        StringColumn.create("unit", p.stream().map(Parameter::unit)),
        DoubleColumn.create("low", p.stream().mapToDouble(Parameter::low)),
        DoubleColumn.create("high", p.stream().mapToDouble(Parameter::high)),
        BooleanColumn.create("left_open", estimates.stream().map(Estimate::open)),
        BooleanColumn.create("at_bound", estimates.stream().map(Estimate::atBound)));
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
    long bounded = estimates.stream().filter(Estimate::atBound).count();
    return "misfit %s on unseen seeds; the data leave %d of %d parameters open%s"
        .formatted(
            Numbers.brief(misfit),
            estimates.stream().filter(Estimate::open).count(),
            estimates.size(),
            bounded > 0 ? ", " + bounded + " of them at a bound" : "");
  }
}
