package twostage.internal.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.TextFile;

/**
 * Gives a sheet of an Excel workbook as CSV, with a line for each row, so that one reader serves
 * all tables.
 */
public final class Workbook {
  private Workbook() {}

  /** The text of a table's file, which may be a workbook with one table. */
  public static String textOf(Path file) {
    return textOf(file, null);
  }

  /** The same, or the sheet of a name. */
  public static String textOf(Path file, @Nullable String name) {
    if (!file.toString().matches("(?is).*\\.xls[xm]")) {
      return TextFile.read(file);
    }
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(TextFile.bytes(file)), new ReadingOptions(true, false))) {
      Map<String, String> tables = new LinkedHashMap<>();
      for (Sheet sheet :
          book.getSheets()
              .filter(
                  one ->
                      name == null
                          ? one.getVisibility() == SheetVisibility.VISIBLE
                          : one.getName().equalsIgnoreCase(name))
              .toList()) {
        String text = text(sheet);
        // A sheet of notes has no row of several cells with a digit.
        if (name != null
            || text.lines()
                .anyMatch(
                    line ->
                        Header.split(line, ',').size() > 1
                            && StringUtils.containsAny(line, "0123456789"))) {
          tables.put(sheet.getName(), text);
        }
      }
      if (tables.size() != 1) {
        throw new InputException(
            "%s has %s; its sheets are %s. Keep only the one that is wanted, or for a log add --sheet NAME"
                .formatted(
                    TextFile.name(file),
                    name != null
                        ? "no sheet '" + name + "'"
                        : tables.isEmpty() ? "no table" : "several tables",
                    book.getSheets().map(Sheet::getName).collect(Collectors.joining(", "))));
      }
      return tables.values().iterator().next();
    } catch (IOException | ExcelReaderException e) {
      throw new InputException(
          TextFile.name(file) + " is no readable Excel workbook; save it anew as .xlsx or as CSV",
          e);
    }
  }

  private static String text(Sheet sheet) throws IOException {
    StringBuilder text = new StringBuilder();
    int[] line = {1};
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEachOrdered(
          row -> {
            text.append("\n".repeat(Math.max(0, row.getRowNum() - line[0])));
            line[0] = row.getRowNum();
            text.append(
                Header.format(',')
                    .format(row.stream().map(cell -> cell == null ? "" : text(cell)).toArray()));
            if (text.length() > TextFile.MAX_BYTES) {
              throw new InputException(
                  "the sheet %s is too large; split it".formatted(sheet.getName()));
            }
          });
    }
    return text.append('\n').toString();
  }

  /**
   * A date is a number that is only shown as one, and is written here in the one form that has a
   * single reading.
   */
  private static String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return StringUtils.normalizeSpace(cell.getText());
    }
    String shown =
        StringUtils.defaultString(cell.getDataFormatString())
            .replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "");
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (!shown.matches("(?is).*[dyhs].*")
        && !(id >= 14 && id <= 22)
        && !(id >= 27 && id <= 36)
        && !(id >= 45 && id <= 47)) {
      return number.toPlainString();
    }
    return cell.asDate()
        .plusNanos(500_000)
        .truncatedTo(ChronoUnit.MILLIS)
        .format(
            DateTimeFormatter.ofPattern(
                number.doubleValue() < 1
                    ? "HH:mm:ss.SSS"
                    : number.doubleValue() % 1 == 0 ? "uuuu-MM-dd" : "uuuu-MM-dd HH:mm:ss.SSS",
                Locale.ROOT));
  }
}
