package twostage.internal.files.spikes.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.spikes.Field;
import twostage.internal.files.spikes.Layouts;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.internal.files.spikes.TableLayout;
import twostage.internal.files.spikes.TrainCollector;
import twostage.internal.files.spikes.TrainPlace;

/** Text: finds its separator, its header if it has one, and where its numbers start. */
final class TextSpikes implements SpikeFormat {
  private static final int LINES_SEARCHED = 1000;

  /** A value that went wrong, which must not pass for a title. */
  private static final Pattern BROKEN =
      Pattern.compile("(?i)[+-]?(nan|inf(inity)?|∞|n/?a|null|#.*|[\\p{Nd}.,．]+)");

  @Override
  public void read(Path file, TrainCollector findings) {
    String text = TextFile.read(file);
    List<String> top = text.lines().limit(LINES_SEARCHED).toList();
    Optional<String> given =
        findings
            .request()
            .get("time-column")
            .filter(name -> !name.matches("\\d+"))
            .map(Spelling::plain);
    Optional<Header> named =
        Header.where(
            text,
            h ->
                h.plainNames().stream()
                        .anyMatch(
                            name ->
                                given.map(name::equals).orElseGet(() -> TimeUnits.isTimeName(name)))
                    && headsATable(h, top));
    char separator =
        named
            .map(Header::separator)
            .orElseGet(
                () -> findings.layout() == ReadingOptions.Layout.SINGLE ? ';' : separator(top));
    int start = named.isPresent() ? 0 : start(file, top, separator);
    Optional<Header> header = named.or(() -> above(top, start, separator));
    Optional<Double> stated =
        TimeUnits.inRemarks(top.stream().limit(header.map(h -> h.line() - 1).orElse(start)));
    TextCells cells;
    if (header.isPresent()) {
      Header h = header.get();
      h.requireNoRowAbove(TextFile.name(file), text);
      cells = new TextCells(file, text, separator, h.line(), h.names().size());
      if (cells.repeatedHeaders > 0) {
        findings.note((cells.repeatedHeaders + 1) + " joined tables with one header");
      }
      new Layouts(cells, TrainPlace.FILE, findings)
          .withHeader(
              IntStream.range(0, h.names().size())
                  .mapToObj(
                      c ->
                          new Field(
                              h.names().get(c), cells, c, h.timeUnit(c, file).or(() -> stated)))
                  .toList());
    } else {
      refuseMarkedNames(file, text, separator);
      List<String> first = Header.split(top.get(start), separator);
      boolean numbered =
          findings.layout() != ReadingOptions.Layout.SINGLE
              && isColumnNumbers(first, top.subList(start + 1, top.size()));
      if (numbered) {
        findings.note("line " + (start + 1) + " taken for the column numbers that pandas writes");
      }
      cells = new TextCells(file, text, separator, start + (numbered ? 1 : 0), 0);
      refuseDecimalCommas(cells, separator, findings);
      new Layouts(cells, TrainPlace.FILE, findings)
          .withoutHeader(numbered && first.get(0).isEmpty() ? 1 : 0, stated, !numbered);
    }
    cells.marks.settle();
    cells.leftOut.ifPresent(findings::note);
  }

  /** Without a header, nothing tells a train named #3 from a line that was struck out. */
  private static void refuseMarkedNames(Path file, String text, char separator) {
    Matcher row =
        Pattern.compile(
                "(?m)^#[^\\s,;#]++(?:%s[-\\d.]++(?:[eE][-+]?\\d+)?){%d,}+[\\h,;]*+$"
                    .formatted(
                        separator == ' ' ? "\\h++" : " *+" + separator + " *+",
                        separator == ' ' ? 2 : 1))
            .matcher(text);
    if (text.contains("#") && row.find()) {
      throw new InputException(
          "%s:%d: this line may be a comment or a train. For a comment, put a space after the #; for a train, remove the #"
              .formatted(TextFile.name(file), text.substring(0, row.end()).lines().count()));
    }
  }

  /**
   * A title such as "Spike times of bird 3" is no header, and one name heads only a single column.
   */
  private static boolean headsATable(Header header, List<String> lines) {
    List<String> names = header.plainNames();
    List<Integer> widths =
        lines.stream()
            .skip(header.line())
            .filter(line -> !line.isBlank() && !line.startsWith("#") && !line.contains("\""))
            .limit(5)
            .map(line -> Header.split(line, header.separator()).size())
            .toList();
    return names.size() > 1
        && !widths.contains(1)
        && names.stream().noneMatch(DecimalMarks::isNumber)
        && (header.separator() != ' '
            || (widths.stream().allMatch(width -> width == names.size())
                && names.stream().anyMatch(TableLayout::isNaming)
                && names.stream().noneMatch(name -> name.matches("of|in|for|from|per"))));
  }

  /** The line above the numbers, if some separator gives it a word for each of their columns. */
  private static Optional<Header> above(List<String> lines, int start, char separator) {
    int width =
        lines.stream()
            .skip(start)
            .filter(line -> !isComment(line))
            .mapToInt(line -> Header.split(line, separator).size())
            .max()
            .orElse(0);
    int line = start;
    while (line > 0 && lines.get(line - 1).isBlank()) {
      line--;
    }
    if (line == 0 || width < 2) {
      return Optional.empty();
    }
    int end = line;
    String written = lines.get(line - 1);
    return Stream.of(separator, ',', '\t', ';', ' ')
        .map(
            own ->
                new Header(
                    own,
                    end,
                    Header.split(written.replaceFirst("^\\s*[#%]+ *", ""), own),
                    List.of()))
        // In a comment, or between spaces, words are a header only if they are known ones or alike.
        .filter(
            h ->
                h.names().size() == width
                    && ((h.separator() == separator && separator != ' ' && !isComment(written))
                        || h.names().stream()
                            .allMatch(
                                name -> TimeUnits.isTimeName(name) || TableLayout.isNaming(name))
                        || h.names().stream()
                                .map(name -> name.replaceAll("\\d+", ""))
                                .distinct()
                                .count()
                            == 1))
        .findFirst();
  }

  private static boolean isComment(String line) {
    return TextCells.COMMENT.matcher(line.strip()).matches();
  }

  /**
   * A title ends where lines begin to be mostly numbers, so that a typo in the first train is seen.
   */
  private static int start(Path file, List<String> lines, char separator) {
    int[] kept =
        IntStream.range(0, lines.size())
            .filter(k -> !isComment(lines.get(k)) && lines.get(k).matches(".*[^\\h,;\"].*"))
            .toArray();
    List<List<String>> rows =
        IntStream.of(kept)
            .mapToObj(k -> Header.split(lines.get(k), separator))
            .map(cells -> cells.isEmpty() ? List.of("\"") : cells)
            .toList();
    BiPredicate<List<String>, Integer> isNumbersFrom =
        (cells, first) ->
            cells.size() > first
                && cells.stream()
                    .skip(first)
                    .allMatch(cell -> DecimalMarks.isNumber(cell) || cell.matches("(?i)|nan?"))
                && cells.stream().anyMatch(DecimalMarks::isNumber);
    int first = rows.stream().noneMatch(cells -> isNumbersFrom.test(cells, 0)) ? 1 : 0;
    int start =
        (int)
            rows.stream()
                .takeWhile(
                    cells ->
                        !isNumbersFrom.test(cells, first)
                            && 2 * cells.stream().filter(DecimalMarks::isNumber).count()
                                <= cells.size()
                            && !DecimalMarks.isNumber(cells.get(0)))
                .count();
    for (int k = start - 1; k >= 0; k--) {
      boolean belowHeader =
          k > 0
              && rows.get(k - 1).size() == 1
              && TimeUnits.isTimeName(rows.get(k - 1).get(0))
              && rows.get(k).get(0).chars().anyMatch(Character::isDigit);
      start = belowHeader || BROKEN.matcher(rows.get(k).get(0)).matches() ? k : start;
    }
    if (start == rows.size()) {
      throw new InputException(
          TextFile.name(file)
              + ":1: found no spike times; give a column of times, one train a line, or a table with the columns train and time_ms");
    }
    return kept[start];
  }

  /** 0, 1, 2, … are pandas' header: after an empty cell, or three or more, or above decimals. */
  private static boolean isColumnNumbers(List<String> cells, List<String> below) {
    int first = !cells.isEmpty() && cells.get(0).isEmpty() ? 1 : 0;
    return !below.isEmpty()
        && cells.size() > 1
        && IntStream.range(first, cells.size())
            .allMatch(k -> cells.get(k).equals(Integer.toString(k - first)))
        && (first == 1
            || cells.size() > 3
            || below.stream().allMatch(line -> line.isBlank() || line.contains(".")));
  }

  private static void refuseDecimalCommas(
      TextCells cells, char separator, TrainCollector findings) {
    if (separator != ','
        || cells.columns() != 2
        || cells.rows() < 2
        || findings
            .request()
            .get("layout")
            .or(() -> findings.request().get("time-column"))
            .isPresent()) {
      return;
    }
    IntToDoubleFunction joined =
        row -> DecimalMarks.glance(cells.text(row, 0) + "," + cells.text(row, 1));
    if (IntStream.range(1, cells.rows())
        .allMatch(row -> joined.applyAsDouble(row) >= joined.applyAsDouble(row - 1))) {
      throw cells.mistake(
          0,
          "'%s,%s' could be a train and a time, or a time with a decimal comma. For a train and a time, give --time-column 2; for one time, give --layout single"
              .formatted(cells.text(0, 0), cells.text(0, 1)));
    }
  }

  /** Decided by the lines that end in a number; titles and comments do not count. */
  private static char separator(List<String> lines) {
    List<String> data =
        lines.stream()
            .map(String::strip)
            .map(line -> StringUtils.left(line, 2000))
            .filter(
                line ->
                    !isComment(line)
                        && line.matches(".*\\d.*")
                        && (line.matches(".*\\d[\\h,;]+[-−]?\\d.*")
                            || !line.replaceAll("(?i)\\bnan?\\b", "")
                                .matches("[^\\d]*\\p{L}{2}.*\\p{L}{2}.*")))
            .toList();
    Predicate<String> occurs =
        regex -> data.stream().anyMatch(Pattern.compile(regex).asPredicate());
    if (occurs.test(";") || occurs.test("\t")) {
      return occurs.test(";") ? ';' : '\t';
    }
    if (occurs.test("\\d\"? +\"?[-+−.\\d]")
        && !data.stream().allMatch(line -> line.matches("\\p{L}[^,]*(,[^ ]*)+"))) {
      return ' ';
    }
    // Below a column's name, a single comma in a line is a decimal one.
    boolean named =
        lines.stream().limit(200).anyMatch(line -> TimeUnits.isTimeName(line.replace("\"", "")));
    return named && !occurs.test(",.*,|\\.")
        ? ';'
        : !occurs.test(",")
                && !data.isEmpty()
                && data.stream().allMatch(line -> line.matches("\\S+ +\\S+"))
            ? ' '
            : ',';
  }
}
