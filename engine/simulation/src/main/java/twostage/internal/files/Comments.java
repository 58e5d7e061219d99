package twostage.internal.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import twostage.InputException;

/** Tells the comments below a header from rows whose first name starts as they do, such as #12. */
public final class Comments {
  /** A spreadsheet's broken cell, such as #N/A or #REF!, starts no comment. */
  public static final String HASH = "#(?![A-Z/0]+[!?]|N/A)";

  private static final Pattern SPACED = Pattern.compile("(?s)[#%/]+ .*");

  private final String file;
  private final char separator;
  private final int width;
  private int count;
  private int firstLine;
  private int doubtfulLine;

  /** For a table of so many columns, or of 0 if it has no header. */
  public Comments(String file, char separator, int width) {
    this.file = file;
    this.separator = separator;
    this.width = width;
  }

  /** Whether a line that starts as a comment does is one. If so, it is counted. */
  public boolean take(List<String> cells, boolean quoted, int line) {
    if (width > 0 && !cells.isEmpty() && separator != ' ' && cells.get(0).matches("#\\d+")) {
      return false;
    }
    if (width > 0 && cells.stream().skip(1).anyMatch(Header::isFigure)) {
      boolean spaced = SPACED.matcher(cells.get(0)).matches();
      if (separator == ' ' ? quoted && !spaced : !spaced || (quoted && cells.size() <= width)) {
        return false;
      }
      boolean fits =
          separator == ' '
              ? cells.size() == width && cells.get(0).matches(".*\\w.*")
              : cells.size() <= width && cells.stream().anyMatch(DecimalMarks::isNumber);
      doubtfulLine = fits && doubtfulLine == 0 ? line : doubtfulLine;
    }
    firstLine = count++ == 0 ? line : firstLine;
    return true;
  }

  /**
   * Says what was left out. Where rows start with a time or a number, a comment that looks like one
   * is a row that was struck out. Where they start with a name, it could as well be a row.
   */
  public Optional<String> settle(boolean rowsStartWithNames) {
    if (doubtfulLine > 0 && rowsStartWithNames) {
      throw new InputException(
          "%s:%d: this line may be a comment or a row. Remove it, or if it is a row, put its first cell in quotes"
              .formatted(file, doubtfulLine));
    }
    return count == 0
        ? Optional.empty()
        : Optional.of(
            count == 1
                ? "1 line is left out as a comment: line " + firstLine
                : count + " lines are left out as comments, from line " + firstLine + " on");
  }
}
