package twostage.internal.files;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import twostage.base.Numbers;
import twostage.base.OutputFiles;

/** Writes tables as CSV, with exact numbers and with text that spreadsheets do not evaluate. */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("'*+(\\s*[=+\\-@]|[\\t\\r]).*", Pattern.DOTALL);
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(e-?\\d+)?");

  private Csv() {}

  /** Writes a table to a file, whole or not at all. */
  public static Path write(Path file, Table table) {
    return OutputFiles.write(
        file,
        path -> {
          try (Writer out = Files.newBufferedWriter(path)) {
            print(table, out);
          }
        });
  }

  /** Prints a table. A missing value is an empty cell. */
  public static void print(Table table, Appendable out) throws IOException {
    List<Column<?>> columns = table.columns();
    out.append(columns.stream().map(c -> text(c.name())).collect(Collectors.joining(",")))
        .append('\n');
    for (int row = 0; row < table.rowCount(); row++) {
      for (int c = 0; c < columns.size(); c++) {
        Column<?> column = columns.get(c);
        out.append(c == 0 ? "" : ",");
        if (!column.isMissing(row)) {
          out.append(
              column instanceof NumericColumn<?> numbers
                  ? Numbers.exact(numbers.getDouble(row))
                  : text(column.getString(row)));
        }
      }
      out.append('\n');
    }
  }

  /** A leading apostrophe is how spreadsheets mark text; quotes alone do not stop a formula. */
  private static String text(String cell) {
    return CSVFormat.DEFAULT.format(needsMark(cell) ? "'" + cell : cell);
  }

  private static boolean needsMark(String text) {
    return FORMULA.matcher(text).matches() && !NUMBER.matcher(text).matches();
  }

  /** The text that a cell was written for. Any other apostrophe is a part of it. */
  public static String unmarked(String cell) {
    return cell.startsWith("'") && needsMark(cell.substring(1)) ? cell.substring(1) : cell;
  }
}
