package twostage.internal.files.logs;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.internal.files.Header;
import twostage.internal.files.workbooks.Workbook;

/**
 * How one bird was trained: a row of a table of bird, onset and direction, and perhaps syllable.
 *
 * @param onset on the clock of its log
 * @param syllable the one that was trained, or ""
 * @param table where it was given, which may say more of the bird
 */
public record Training(double onset, boolean downwards, String syllable, DataTable table, int row) {
  private static final String BIRD = "bird(id|name)?|animal(id)?|subject";
  private static final String ONSET = "(training)?(onset|start)(date|day|time)?";
  private static final String DIRECTION = "(training)?dir(ection)?";
  private static final String SYLLABLE = "syl|syll|syllable";

  /** The table's columns that were read. */
  public List<String> used() {
    return table.columns().stream()
        .filter(name -> name.matches(String.join("|", BIRD, ONSET, DIRECTION, SYLLABLE)))
        .toList();
  }

  /**
   * Reads the table for some rows of a log. A log without birds' names is of the bird that is
   * {@code called} so.
   */
  public static Map<String, Training> read(Path file, LogFile log, int[] rows, String called) {
    if (log.doubt != null) {
      throw log.doubt;
    }
    String text = Workbook.textOf(file);
    DataTable table =
        new DataTable(
            file,
            text,
            Header.find(
                    text,
                    names ->
                        Stream.of(BIRD, ONSET, DIRECTION)
                            .allMatch(
                                kind ->
                                    names.stream().filter(name -> name.matches(kind)).count() == 1))
                .orElseThrow(
                    () ->
                        new InputException(
                            TextFile.name(file)
                                + ":1: found no header with the columns bird, onset and direction, above rows such as a1,2025-03-05,up")),
            name -> false,
            false);
    Function<String, List<String>> column =
        kind ->
            table.columns().stream()
                .filter(name -> name.matches(kind))
                .findFirst()
                .map(table::text)
                .orElse(Collections.nCopies(table.rows(), ""));
    List<String> names = column.apply(BIRD);
    Map<String, DoubleSummaryStatistics> spans = new TreeMap<>();
    IntStream.of(rows)
        .filter(row -> log.pitches[row] > 0)
        .forEach(
            row ->
                spans
                    .computeIfAbsent(log.birds.get(row), any -> new DoubleSummaryStatistics())
                    .accept(log.times[row]));
    Map<String, Integer> places = new LinkedHashMap<>();
    for (String bird : spans.keySet()) {
      String name = bird.isEmpty() ? called : bird;
      int[] own =
          IntStream.range(0, table.rows())
              .filter(
                  row ->
                      (bird.isEmpty() && table.rows() == 1)
                          || LogFile.folded(names.get(row)).equals(LogFile.folded(name)))
              .toArray();
      if (own.length != 1) {
        throw own.length > 1
            ? table.mistake(own[1], "the bird %s comes twice; keep one row".formatted(name))
            : table.mistake(
                table.rows(),
                "there is no row for the bird '%s'; there are: %s. Add one, or leave that bird out with --where"
                    .formatted(name, Spelling.brief(String.join(", ", names))));
      }
      places.put(bird, own[0]);
    }
    IntStream.range(0, table.rows())
        .filter(row -> !places.containsValue(row))
        .forEach(
            row ->
                Warnings.tell(
                    table.place(row),
                    "no log has a pitch of the bird '%s', so it is not in the group"
                        .formatted(Spelling.brief(names.get(row)))));
    Map<String, Double> onsets = onsets(table, column.apply(ONSET), places, spans, log.options);
    for (int row : rows) {
      double onset = onsets.getOrDefault(log.birds.get(row), 0.0);
      if (onset % 1 != 0 && Math.floor(onset) == Math.floor(log.times[row]) && log.isUntimed(row)) {
        int place = Objects.requireNonNull(places.get(log.birds.get(row)));
        throw table.mistake(
            place,
            "the onset '%s' has a time of day, but the log has rows of that day without one, which may be from before or after it. Add their times to the log, or give the date alone, which counts that whole day as training"
                .formatted(column.apply(ONSET).get(place)));
      }
    }
    Map<String, Training> all = new HashMap<>();
    places.forEach(
        (bird, row) ->
            all.put(
                bird,
                new Training(
                    Objects.requireNonNull(onsets.get(bird)),
                    isDown(table, row, column.apply(DIRECTION).get(row)),
                    column.apply(SYLLABLE).get(row),
                    table,
                    row)));
    return all;
  }

  private static boolean isDown(DataTable table, int row, String cell) {
    String word = cell.toLowerCase(Locale.ROOT).replace('−', '-');
    if (!word.matches("u|d|(up|down)(wards?|shift)?|[-+]|[-+]?1([.,]0+)?|↑|↓")) {
      throw table.mistake(
          row, "the direction is '%s'; give up or down".formatted(Spelling.brief(cell)));
    }
    return word.matches("[-d↓].*");
  }

  /** A reading of the dates is plausible if it puts each onset within its bird's log. */
  private static Map<String, Double> onsets(
      DataTable table,
      List<String> cells,
      Map<String, Integer> places,
      Map<String, DoubleSummaryStatistics> spans,
      LogOptions options) {
    Set<Map<String, Double>> readings = new HashSet<>();
    InputException furthest = null;
    int most = -1;
    for (DateFormat format :
        Stream.of(
                DateFormat.usual(options.order),
                Stream.ofNullable(options.dateFormat).map(DateFormat::of).toList(),
                List.of(DateFormat.DAYS))
            .flatMap(List::stream)
            .toList()) {
      Map<String, Double> onsets = new HashMap<>();
      for (Map.Entry<String, Integer> bird : places.entrySet()) {
        String cell = cells.get(bird.getValue());
        DoubleSummaryStatistics span = Objects.requireNonNull(spans.get(bird.getKey()));
        String problem;
        int reached = 2 * onsets.size();
        try {
          Moment when = format.read().apply(cell);
          reached++;
          problem =
              when.zone() != null || (when.second() > 0 && options.dayStarts != null)
                  ? "the onset '%s' is on another clock than the log's days; give its date alone"
                      .formatted(cell)
                  : when.days() <= span.getMin() || when.days() > span.getMax()
                      ? "the log has no pitch of this bird %s its onset, '%s'"
                          .formatted(when.days() <= span.getMin() ? "before" : "after", cell)
                      : "";
          if (problem.isEmpty()) {
            onsets.put(bird.getKey(), when.days());
            continue;
          }
        } catch (DateTimeException e) {
          problem = String.valueOf(e.getMessage());
        }
        furthest = reached > most ? table.mistake(bird.getValue(), problem) : furthest;
        most = Math.max(most, reached);
        break;
      }
      if (onsets.size() == places.size()) {
        readings.add(onsets);
      }
    }
    if (readings.size() != 1) {
      throw readings.isEmpty()
          ? Objects.requireNonNull(furthest)
          : table.mistake(
              0,
              "the onset '%s' can be read in two ways; write it as in 2025-03-05, or add --dates"
                  .formatted(cells.get(0)));
    }
    return readings.iterator().next();
  }
}
