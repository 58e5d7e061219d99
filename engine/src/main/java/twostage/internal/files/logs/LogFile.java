package twostage.internal.files.logs;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;

/**
 * A table with a row for each rendition: its time, its pitch, and perhaps its syllable, its bird
 * and whether noise played.
 */
public final class LogFile {
  private static final Set<String> MISSING =
      Set.of(
          "", "nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—", "?", "<missing>", "<na>");

  public final DataTable table;

  /**
   * Days since 1970, with the time of day as a fraction. Where a syllable has only dates on some
   * day, its rows are spread evenly over that day.
   */
  public final double[] times;

  /** The rows that were spread so, and those that repeat an earlier one. */
  public final BitSet spread = new BitSet();

  public final BitSet repeats;

  /** In Hz, and 1 or 0. Both are NaN where they are missing. */
  public final double[] pitches;

  public final double[] hits;
  public final List<String> syllables;
  public final List<String> birds;

  /** The plain names of the columns that were read, and of those among them that hold names. */
  public final Set<String> used;

  public final List<String> naming;

  /** Reads it. */
  public LogFile(Path file, LogOptions options) {
    LogColumns columns = new LogColumns(file, options);
    table = columns.table;
    pitches =
        pitches(
            columns.find("pitch").orElseThrow(),
            columns.header,
            new DecimalMarks(TextFile.name(file), columns.header.separator()));
    List<String> unnamed = Collections.nCopies(table.rows(), "");
    naming = Stream.of("syllable", "bird").flatMap(kind -> columns.find(kind).stream()).toList();
    syllables = columns.cells("syllable").map(LogFile::labels).orElse(unnamed);
    birds = columns.cells("bird").map(LogFile::labels).orElse(unnamed);
    LogTimes when = new LogTimes(columns, birds, syllables);
    repeats = Repeats.in(table, when.moments);
    times = Stream.of(when.moments).mapToDouble(Moment::days).toArray();
    spreadDays(when.order);
    hits =
        columns
            .find("hit")
            .map(column -> Hits.read(table, column, birds))
            .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray());
    used = Set.copyOf(columns.used);
  }

  /**
   * What stays of a name when its case and its way of typing are put aside. Labs use a and A for
   * two syllables.
   */
  public static String folded(String label) {
    String plain = StringUtils.removeEnd(Normalizer.normalize(label, Normalizer.Form.NFKC), ".");
    return plain.length() > 1 ? plain.toLowerCase(Locale.ROOT) : plain;
  }

  /** Names that differ only in case are one, in its commonest spelling. */
  private static List<String> labels(List<String> cells) {
    Map<String, Long> counts =
        cells.stream()
            .collect(
                Collectors.groupingBy(cell -> cell, LinkedHashMap::new, Collectors.counting()));
    Map<String, Map.Entry<String, Long>> usual = new HashMap<>();
    counts
        .entrySet()
        .forEach(
            one ->
                usual.merge(
                    folded(one.getKey()), one, (a, b) -> b.getValue() > a.getValue() ? b : a));
    return cells.stream()
        .map(cell -> Objects.requireNonNull(usual.get(folded(cell))).getKey())
        .toList();
  }

  static boolean isMissing(String cell) {
    return !DecimalMarks.isNumber(cell) && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Trackers write 0 or −1 where they found no pitch. */
  private double[] pitches(String column, Header header, DecimalMarks marks) {
    List<String> cells = table.text(column);
    int place = table.columns().indexOf(column);
    String unit =
        column + (place < header.units().size() ? Spelling.plain(header.units().get(place)) : "");
    if (unit.matches(".*(cents?|percent|%|semitones?)")) {
      throw table.mistake(
          table.rows(),
          "the pitch must be in Hz or kHz, and " + header.names().get(place) + " is not");
    }
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      double value =
          isMissing(cells.get(row))
              ? 0
              : marks.parse(cells.get(row), table.line(row), header.names().get(place));
      values[row] = value > 0 ? value * (unit.endsWith("khz") ? 1000 : 1) : Double.NaN;
      if (value < 0 && value != -1) {
        throw table.mistake(
            row, "the pitch is %s; give it in Hz, or leave it empty".formatted(cells.get(row)));
      }
    }
    marks.settle();
    return values;
  }

  /** Otherwise those rows would all be drawn at the midnight before. */
  private void spreadDays(double[] order) {
    if (DoubleStream.of(times).noneMatch(time -> time % 1 == 0)) {
      return;
    }
    for (List<Integer> day :
        IntStream.range(0, times.length)
            .filter(row -> !repeats.get(row))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> order[row]))
            .collect(
                Collectors.groupingBy(
                    row -> List.of(birds.get(row), syllables.get(row), Math.floor(times[row]))))
            .values()) {
      if (day.stream().allMatch(row -> times[row] % 1 == 0)) {
        for (int k = 0; k < day.size(); k++) {
          times[day.get(k)] += (k + 0.5) / day.size();
          spread.set(day.get(k));
        }
      }
    }
  }
}
