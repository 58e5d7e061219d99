package twostage.internal.files.logs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a pitch log may leave unsaid: the options of {@code twostage pitch}. */
public final class LogOptions {
  @Option(
      names = "--baseline",
      paramLabel = "DAYS",
      description = "The day, or days as in 0-2, that cents count from. Default: 0.")
  public @Nullable String baseline;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of an Excel workbook that has several tables.")
  @Nullable String sheet;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=TEXT",
      description =
          "Use only the rows with this text in a column, or with one of several, as in bird=a1,a2.")
  public List<String> filters = new ArrayList<>();

  @Option(
      names = "--pool",
      paramLabel = "COLUMN",
      split = ",",
      description =
          "Average over this column's values, although pitch differs between them, or they sort a group's birds into kinds.")
  public List<String> pooled = new ArrayList<>();

  @Option(
      names = "--keep-outliers",
      description =
          "Count pitches more than 400 cents from their day's median, such as octave jumps, like any other. Default: leave them out.")
  public boolean keepOutliers;

  @Option(
      names = "--allow-missing",
      description =
          "Give a day's mean although it lost a far larger or smaller share of its pitches than the baseline.")
  public boolean allowMissing;

  @Option(
      names = "--dates",
      paramLabel = "ORDER",
      description = "day-first, month-first or year-first, where the dates do not show it.")
  @Nullable String order;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description =
          "How dates are written: a pattern such as MMddyy or %%m%%d%%y; or excel, matlab, unix or days for numbers.")
  @Nullable String dateFormat;

  @Option(
      names = "--allow-gaps",
      description = "Accept that a bird's log pauses for a year or more.")
  boolean allowGaps;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "Where the bird sang, as in Europe/Zurich; for Unix times, and times in UTC.")
  @Nullable String timeZone;

  @Option(
      names = "--day-starts",
      paramLabel = "HH:MM",
      description = "A time in the bird's night, on the log's clock. Default: midnight.")
  @Nullable String dayStarts;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of the times, if it has an unusual name.")
  @Nullable String timeColumn;

  @Option(names = "--pitch-column", paramLabel = "NAME", description = "That of the pitches.")
  @Nullable String pitchColumn;

  @Option(
      names = "--hit-column",
      paramLabel = "NAME",
      description = "That of whether noise played, or none.")
  @Nullable String hitColumn;

  @Option(
      names = "--syllable-column",
      paramLabel = "NAME",
      description = "That of the syllables, or none.")
  @Nullable String syllableColumn;

  @Option(names = "--bird-column", paramLabel = "NAME", description = "That of the birds, or none.")
  @Nullable String birdColumn;

  /** The name that the user gave for a kind of column. */
  @Nullable String column(String kind) {
    return switch (kind) {
      case "time" -> timeColumn;
      case "pitch" -> pitchColumn;
      case "hit" -> hitColumn;
      case "syllable" -> syllableColumn;
      case "bird" -> birdColumn;
      default -> null;
    };
  }
}
