package twostage.internal.files;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.InputException;

/**
 * Reads one file's numbers, with a decimal point or a decimal comma. A number such as 1,234 could
 * also be a thousand, so the file's other numbers, or its separator, must settle which mark it
 * uses.
 */
public final class DecimalMarks {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d+)([eE][+-]?\\d+)?");
  private static final Pattern THOUSAND = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([.,' \u00A0\u202F’])\\d{3}(\\1\\d{3})*+((?!\\1)[.,]\\d+)?");

  /** The first number seen with one mark, and whether any of them rules out thousands. */
  private static final class Evidence {
    String cell = "";
    int line;
    boolean certain;
  }

  private final String file;
  private final char separator;
  private final Evidence point = new Evidence();
  private final Evidence comma = new Evidence();

  /** Starts a file whose cells are divided by {@code separator}. */
  public DecimalMarks(String file, char separator) {
    this.file = file;
    this.separator = separator;
  }

  /** Whether the text is a number with either mark. */
  public static boolean isNumber(String cell) {
    return isSimple(cell)
        || (cell.indexOf(':') < 0 && PLAIN.matcher(cell.replace('−', '-')).matches());
  }

  /**
   * Digits with at most one point among them: nearly every cell, and far quicker than a pattern.
   */
  private static boolean isSimple(String cell) {
    int points = 0;
    for (int k = 0; k < cell.length(); k++) {
      char c = cell.charAt(k);
      points += c == '.' ? 1 : c >= '0' && c <= '9' ? 0 : 2;
    }
    return points < 2 && cell.length() > points;
  }

  /** A cell's number with either mark, without asking which the file uses; NaN if it has none. */
  public static double glance(String cell) {
    return isNumber(cell)
        ? JavaDoubleParser.parseDouble(cell.replace('−', '-').replace(',', '.'))
        : Double.NaN;
  }

  /** The finite number in a cell; {@code what} names the cell in the message if there is none. */
  public double parse(String cell, int line, String what) {
    String text = cell.replace('−', '-');
    boolean grouped = false;
    if (!isNumber(text)) {
      Matcher groups = GROUPED.matcher(text);
      grouped = groups.matches();
      text = grouped ? text.replace(groups.group(1), "") : "";
    }
    double value =
        text.isEmpty() ? Double.NaN : JavaDoubleParser.parseDouble(text.replace(',', '.'));
    if (!Double.isFinite(value)) {
      throw new InputException(
          "%s:%d: %s is %s; give a finite number"
              .formatted(file, line, what, cell.isEmpty() ? "empty" : "'" + cell + "'"));
    }
    Evidence mark = text.indexOf('.') >= 0 ? point : text.indexOf(',') >= 0 ? comma : null;
    if (mark != null) {
      if (mark.line == 0) {
        mark.line = line;
        mark.cell = cell;
      }
      mark.certain = mark.certain || grouped || !THOUSAND.matcher(text).matches();
    }
    return value;
  }

  /** Refuses the file if its numbers, taken together, leave the decimal mark in doubt. */
  public void settle() {
    if (point.line > 0 && comma.line > 0) {
      Evidence later = point.line > comma.line ? point : comma;
      throw new InputException(
          "%s:%d: the file has both '%s' (line %d) and '%s' (line %d). Use one decimal mark, and no thousands separators."
              .formatted(file, later.line, point.cell, point.line, comma.cell, comma.line));
    }
    Evidence unusual = separator == ';' ? point : comma;
    if (unusual.line > 0 && !unusual.certain) {
      throw new InputException(
          "%s:%d: '%s' could be a decimal or a thousand. Save the file with commas between cells, decimal points and no thousands separators."
              .formatted(file, unusual.line, unusual.cell));
    }
  }
}
