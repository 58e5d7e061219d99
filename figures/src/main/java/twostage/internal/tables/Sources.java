package twostage.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Numbers;
import twostage.internal.panels.MeasuredRuns;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/** The tables that runs give: of measures, and of what was recorded. */
public final class Sources {
  private static final int MOST_RENDITIONS = 2000;
  private static final double BYTES_PER_CELL = 32;

  private Sources() {}

  /** A table that needs no run. */
  public static Source given(Table table, List<String> keys) {
    Table copy = table.copy();
    Columns columns = Columns.NONE;
    for (Column<?> column : copy.columns()) {
      columns =
          column instanceof NumericColumn<?>
                  && !column.name().equals("day")
                  && !keys.contains(column.name())
              ? columns.withValue(column.name(), column.name())
              : columns.withKey(column.name(), column.name());
    }
    return new Source(columns, session -> {}, session -> copy.copy());
  }

  /** A row per run. */
  public static Source measured(Sweep sweep, List<Measure> measures) {
    Columns columns = Columns.of(sweep);
    for (Measure measure : measures) {
      columns = columns.withValue(Columns.nameOf(measure.name()), measure.name());
    }

    return new Source(
        columns,
        session -> MeasuredRuns.plan(measures, session, sweep),
        session -> {
          SweepResult results = MeasuredRuns.results(measures, session, sweep);
          Table table = results.settings();
          measures.forEach(
              measure ->
                  table.addColumns(
                      DoubleColumn.create(
                          Columns.nameOf(measure.name()),
                          results.results().stream().mapToDouble(measure::at))));
          return table.addColumns(
              BooleanColumn.create(
                  Columns.DIVERGED, results.results().stream().map(Result::diverged)));
        });
  }

  /** A row per run for renditions 0, every, 2·every, …, as far as the run got. */
  public static Source byRendition(Sweep sweep, int every, IntFunction<Measure> measure) {
    if (every < 1) {
      throw new InputException("every is " + every + "; give 1 or more");
    }
    String label = measure.apply(0).name();
    String name = Columns.nameOf(label);
    Function<Session, List<Measure>> scores =
        session -> {
          int count =
              (session.adjusted(sweep).experiments().stream()
                              .mapToInt(Experiment::totalRenditions)
                              .max()
                              .orElseThrow()
                          - 1)
                      / every
                  + 1;
          if (count > MOST_RENDITIONS) {
            throw new InputException(
                "that is %d renditions to measure, and the limit is %d; raise 'every'"
                    .formatted(count, MOST_RENDITIONS));
          }
          return IntStream.range(0, count).mapToObj(k -> measure.apply(k * every)).toList();
        };
    return new Source(
        Columns.of(sweep).withKey(Columns.RENDITION, "Rendition").withValue(name, label),
        session -> MeasuredRuns.plan(scores.apply(session), session, sweep),
        session -> {
          List<Measure> each = scores.apply(session);
          return stacked(
              MeasuredRuns.results(each, session, sweep),
              run -> {
                int count = (run.renditions() - 1) / every + 1;
                return Table.create(
                    "",
                    IntColumn.create(
                        Columns.RENDITION, IntStream.range(0, count).map(k -> k * every)),
                    DoubleColumn.create(
                        name, each.stream().limit(count).mapToDouble(score -> score.at(run))));
              });
        });
  }

  /** A row for each number that the runs recorded. */
  public static Source recorded(Sweep sweep, Recording recording) {
    RecordedTable signal = RecordedTable.of(recording);
    Columns columns = signal.addTo(Columns.of(sweep));
    return new Source(
        columns,
        session -> session.plan(sweep, recording),
        session -> {
          SweepResult results = session.results(sweep, recording);
          double rows = results.results().stream().mapToDouble(signal::rows).sum();
          Memory.require(
              rows * columns.all().size() * BYTES_PER_CELL,
              () -> "a table of " + Numbers.exact(rows) + " rows",
              "Record fewer renditions or neurons");
          return stacked(results, signal::of);
        });
  }

  /** The runs' own tables below one another, each after its place in the sweep. */
  private static Table stacked(SweepResult results, Function<Result, Table> own) {
    Table settings = results.settings();
    List<Table> parts = new ArrayList<>();
    for (Result run : results.results()) {
      Table rows = own.apply(run);
      int[] repeated = new int[rows.rowCount()];
      Arrays.fill(repeated, parts.size());
      Table part =
          Table.create("data", settings.columns().stream().map(column -> column.subset(repeated)));
      parts.add(
          part.addColumns(rows.columnArray())
              .addColumns(
                  BooleanColumn.create(
                      Columns.DIVERGED, Collections.nCopies(repeated.length, run.diverged()))));
    }
    return parts.stream().reduce(Table::append).orElseThrow();
  }
}
