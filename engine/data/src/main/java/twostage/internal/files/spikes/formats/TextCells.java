package twostage.internal.files.spikes.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.Comments;
import twostage.internal.files.Csv;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.internal.files.spikes.Grid;

/**
 * The cells of a text from some line on, without comments and empty rows. Ten million take a few
 * seconds.
 */
final class TextCells implements Grid {
  static final Pattern COMMENT = Pattern.compile("(" + Comments.HASH + "|%|//).*", Pattern.DOTALL);

  final DecimalMarks marks;
  int repeatedHeaders;

  /** Says which lines were left out as comments. */
  final Optional<String> leftOut;

  private final Comments comments;
  private final String file;
  private final String text;
  private final char separator;
  private final int headerLine;

  /**
   * Where each cell starts and ends in the text; for one of {@code quoted}, −1 and its place there.
   */
  private final int[] bounds;

  private final double[] values;
  private final int[] rowStarts;
  private final int[] lines;
  private final List<String> quoted = new ArrayList<>();

  /**
   * The cells below {@code headerLine}, which is 0 for all. With a header, its width is given too.
   */
  TextCells(Path path, String text, char separator, int headerLine, int width) {
    file = TextFile.name(path);
    this.text = text;
    this.separator = separator;
    this.headerLine = headerLine;
    marks = new DecimalMarks(file, separator);
    comments = new Comments(file, separator, width);
    Memory.require(
        32.0
            * (StringUtils.countMatches(text, separator)
                + 2.0 * StringUtils.countMatches(text, '\n')),
        () -> "reading " + file,
        "Split the file");
    IntStream.Builder cells = IntStream.builder();
    IntStream.Builder starts = IntStream.builder().add(0);
    IntStream.Builder numbers = IntStream.builder();
    String header =
        width == 0 ? "" : Spelling.plain(text.lines().skip(headerLine - 1L).findFirst().orElse(""));
    String digitsNotInHeader = StringUtils.replaceChars("0123456789", header, "");
    int count = 0;
    int nextQuote = text.indexOf('"');
    for (int from = 0, line = 1, to; from < text.length(); from = to + 1, line++) {
      to = endOfLine(from);
      if (line <= headerLine || isComment(from, to, line)) {
        continue;
      }
      nextQuote = nextQuote >= 0 && nextQuote < from ? text.indexOf('"', from) : nextQuote;
      // Files that are joined, as those of NEST's threads are, each bring their header.
      if (!header.isEmpty()
          && !Character.isDigit(text.charAt(from))
          && StringUtils.containsNone(text.subSequence(from, to), digitsNotInHeader)
          && Spelling.plain(text.substring(from, to)).equals(header)) {
        repeatedHeaders++;
        continue;
      }
      int own = line;
      boolean hasQuote = nextQuote >= 0 && nextQuote < to;
      for (int more = 0;
          hasQuote && more < 8 && to < text.length() && Header.opensQuote(text.substring(from, to));
          more++, line++) {
        to = endOfLine(to + 1);
      }
      int added =
          hasQuote
              ? addQuoted(text.substring(from, to), own, width, cells)
              : addPlain(from, to, cells);
      if (width > 0 && added > width) {
        throw new InputException(
            "%s:%d: %d cells, but the header on line %d has %d. With decimal commas, divide cells by semicolons."
                .formatted(file, own, added, headerLine, width));
      }
      if (added > 0) {
        count += added;
        starts.add(count);
        numbers.add(own);
      }
    }
    bounds = cells.build().toArray();
    rowStarts = starts.build().toArray();
    lines = numbers.build().toArray();
    values = IntStream.range(0, count).mapToDouble(k -> DecimalMarks.glance(cell(k))).toArray();
    leftOut =
        comments.settle(
            rows() == 0 || IntStream.range(0, rows()).anyMatch(row -> Double.isNaN(value(row, 0))));
  }

  private int endOfLine(int from) {
    int end = text.indexOf('\n', from);
    return end < 0 ? text.length() : end;
  }

  private boolean isComment(int from, int to, int line) {
    if (from == to || Character.isLetterOrDigit(text.charAt(from))) {
      return false;
    }
    String row = text.substring(from, to).strip();
    return COMMENT.matcher(row.replaceFirst("^\"(?=# )", "")).matches()
        && comments.take(
            Header.split(Header.opensQuote(row) ? row + '"' : row, separator),
            row.startsWith("\""),
            line);
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\u00A0' || c == '\u200B' || c == '\f';
  }

  private int addPlain(int from, int to, IntStream.Builder cells) {
    while (to > from && (isSpace(text.charAt(to - 1)) || text.charAt(to - 1) == separator)) {
      to--;
    }
    int added = 0;
    for (int start = from, end; start < to; start = end + 1) {
      end = start;
      while (end < to && text.charAt(end) != separator) {
        end++;
      }
      int last = end;
      while (start < last && isSpace(text.charAt(start))) {
        start++;
      }
      while (last > start && isSpace(text.charAt(last - 1))) {
        last--;
      }
      if (last > start || separator != ' ') {
        cells.add(start).add(last);
        added++;
      }
    }
    return added;
  }

  private int addQuoted(String row, int line, int width, IntStream.Builder cells) {
    List<String> parts = Header.split(row, separator);
    if (parts.isEmpty() && row.chars().anyMatch(Character::isLetterOrDigit)) {
      throw new InputException(file + ":" + line + ": a quoted cell is not closed properly");
    }
    Header.requireNoRowWithin(List.of(row.split("\"", -1)), separator, width, file + ":" + line);
    for (String part : parts) {
      cells.add(-1).add(quoted.size());
      quoted.add(part.replace('\n', ' '));
    }
    return parts.size();
  }

  private String cell(int k) {
    return bounds[2 * k] < 0
        ? quoted.get(bounds[2 * k + 1])
        : Csv.unmarked(text.substring(bounds[2 * k], bounds[2 * k + 1]));
  }

  @Override
  public int rows() {
    return lines.length;
  }

  @Override
  public int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  @Override
  public double value(int row, int column) {
    return column < width(row) ? values[rowStarts[row] + column] : Double.NaN;
  }

  @Override
  public String text(int row, int column) {
    return column < width(row) ? cell(rowStarts[row] + column) : "";
  }

  @Override
  public double time(int row, int column) {
    return marks.parse(text(row, column), lines[row], "a spike time");
  }

  /** Row −1 is the header. */
  @Override
  public InputException mistake(int row, String cause) {
    return new InputException(
        file
            + ":"
            + (row < 0 || row >= lines.length ? Math.max(1, headerLine) : lines[row])
            + ": "
            + cause);
  }
}
