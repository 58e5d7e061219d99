package twostage.figures;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.internal.tables.Columns;
import twostage.internal.tables.Reductions;
import twostage.internal.tables.Separation;
import twostage.internal.tables.Source;
import twostage.internal.tables.Sources;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.measures.Measure;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Runs;
import twostage.settings.Sweep;

/**
 * A tidy table that is derived from runs: an immutable declaration, which any chart can draw.
 *
 * <pre>{@code
 * lines(table(grid, LATE_ERROR).meanOver(seed).lowest(LATE_ERROR, tutor.tau), plasticity.alpha, tutor.tau)
 * }</pre>
 *
 * A column is named by its text, or by the setting or the measure that it holds. Meant for static
 * import.
 */
public final class Data {
  final Source source;

  private Data(Source source) {
    this.source = source;
  }

  /**
   * A row per run: the settings that the sweep varies, the seed, the measures, and whether it
   * diverged.
   */
  public static Data table(Sweep sweep, Measure... measures) {
    return new Data(
        Sources.measured(
            sweep,
            (measures.length == 0
                    ? Stream.of(Measure.FINAL_ERROR, Measure.LATE_ERROR)
                    : Stream.of(measures))
                .toList()));
  }

  /** A row for each bird and syllable of a log, with measures of pitch. */
  public static Data table(PitchLog log, Measure... measures) {
    List<Track> tracks = log.tracks();
    Table table =
        Table.create(
            "log",
            StringColumn.create("bird", tracks.stream().map(Track::bird)),
            StringColumn.create("syllable", tracks.stream().map(Track::syllable)));
    Stream.of(measures)
        .forEach(
            measure ->
                table.addColumns(
                    DoubleColumn.create(
                        Columns.nameOf(measure.name()), tracks.stream().mapToDouble(measure::at))));
    return of(table);
  }

  /**
   * For each protocol of a sweep, how far apart two models' birds are in a measure, and how many
   * birds a lab would need to tell which is right.
   */
  public static Data separation(Experiment a, Experiment b, Sweep protocols, Measure measure) {
    return new Data(Separation.of(a, b, protocols, measure));
  }

  /** The same for two learners with their defaults. */
  public static Data separation(Learner a, Learner b, Sweep protocols, Measure measure) {
    return separation(Experiment.learnerModel(a), Experiment.learnerModel(b), protocols, measure);
  }

  /**
   * A row for each number of one recording, written as for {@code --record}: {@code
   * "weights:start,last"}.
   */
  public static Data recorded(Runs runs, String what) {
    return new Data(Sources.recorded(runs.asSweep(), Recording.parse(what)));
  }

  /**
   * A row for renditions 0, every, 2·every, … of each run, with the measure made for that
   * rendition.
   */
  public static Data byRendition(Runs runs, int every, IntFunction<Measure> measure) {
    return new Data(Sources.byRendition(runs.asSweep(), every, r -> measure.apply(r)));
  }

  /**
   * A table of your own. Its columns of text, one called day, and any that are named here tell its
   * rows apart; the others are its values.
   */
  public static Data of(Table table, String... keys) {
    return new Data(Sources.given(table, List.of(keys)));
  }

  /** Only the rows that have one of these values in a column. */
  public Data where(Object column, Object... values) {
    if (values.length == 0) {
      throw new InputException("where needs a column and a value, as in where(\"channel\", 0)");
    }
    return new Data(Reductions.where(source, name(column), List.of(values)));
  }

  /** The means over some columns, such as the seed or the students, which then are gone. */
  public Data meanOver(Object... columns) {
    return new Data(
        Reductions.mean(source, Stream.of(columns).map(Data::name).distinct().toList()));
  }

  /**
   * Along the column {@code over}, the row with the lowest value. A new column {@code at_edge} says
   * whether that is the first or last that was tried, so that a better one may lie beyond.
   */
  public Data lowest(Object value, Object over) {
    return new Data(Reductions.best(source, name(value), name(over), 1));
  }

  /** The same for the highest value. */
  public Data highest(Object value, Object over) {
    return new Data(Reductions.best(source, name(value), name(over), -1));
  }

  /** With one more column, computed from another. */
  public Data derive(String name, Object from, DoubleUnaryOperator formula) {
    return new Data(Reductions.derived(source, name, name(from), formula));
  }

  /** Runs what it needs in a lab, and gives its rows. */
  public Table compute(Lab lab) {
    return source.table().apply(Session.in(lab));
  }

  static String name(Object column) {
    return column instanceof Measure measure ? measure.name() : column.toString();
  }

  @Override
  public String toString() {
    return "table of " + source.columns().values() + " by " + source.columns().keys();
  }
}
