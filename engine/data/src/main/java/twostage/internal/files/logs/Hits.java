package twostage.internal.files.logs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twostage.base.Spelling;
import twostage.internal.files.DataTable;

/** Reads whether noise played, as 1 or 0, or as NaN where that is not known. */
final class Hits {
  private static final Pattern YES =
      Pattern.compile("1([.,]0+)?|true|t|yes|y|x|✓|wahr|ja|oui|vrai");
  private static final Pattern NO = Pattern.compile("0([.,]0+)?|false|f|no|n|falsch|nein|non|faux");

  /** These mean the same whatever the column is called. */
  private static final Pattern HIT = Pattern.compile("hit|wn|noise|played");

  private static final Pattern ESCAPE = Pattern.compile("miss(ed)?|escaped?|catch|no hit");

  private Hits() {}

  static double[] read(DataTable table, String column, List<String> birds) {
    List<String> cells = table.text(column);
    double yes = column.startsWith("escape") ? 0 : 1;
    Map<String, Double> meanings = new HashMap<>();
    double[] hits = new double[cells.size()];
    Arrays.setAll(
        hits,
        row -> meanings.computeIfAbsent(cells.get(row), cell -> meaning(table, row, cell, yes)));
    for (List<Integer> rows :
        IntStream.range(0, hits.length)
            .boxed()
            .collect(Collectors.groupingBy(birds::get))
            .values()) {
      List<Integer> blank = rows.stream().filter(row -> Double.isNaN(hits[row])).toList();
      List<Integer> marked = rows.stream().filter(row -> !Double.isNaN(hits[row])).toList();
      if (blank.isEmpty() || marked.stream().map(row -> hits[row]).distinct().count() != 1) {
        continue;
      }
      // People mark what happened, and leave the other rows blank. Nobody marks only with "no".
      double mark = hits[marked.get(0)];
      if (!NO.matcher(cells.get(marked.get(0)).toLowerCase(Locale.ROOT)).matches()) {
        blank.forEach(row -> hits[row] = 1 - mark);
      } else if (10 * blank.size() > rows.size() && blank.size() > 1) {
        throw table.mistake(
            blank.get(0),
            "the column '%s' has only blanks and '%s', so a blank may be the opposite or unknown; fill the blanks in, or add --hit-column none"
                .formatted(table.written(column), cells.get(marked.get(0))));
      }
    }
    return hits;
  }

  private static double meaning(DataTable table, int row, String cell, double yes) {
    String word = cell.toLowerCase(Locale.ROOT);
    if (LogFile.isMissing(cell)) {
      return Double.NaN;
    }
    if (HIT.matcher(word).matches() || ESCAPE.matcher(word).matches()) {
      return HIT.matcher(word).matches() ? 1 : 0;
    }
    if (YES.matcher(word).matches() || NO.matcher(word).matches()) {
      return YES.matcher(word).matches() ? yes : 1 - yes;
    }
    throw table.mistake(
        row,
        "'%s' does not say whether noise played; give 1 or 0, yes or no, hit or escape, or add --hit-column none"
            .formatted(Spelling.brief(cell)));
  }
}
