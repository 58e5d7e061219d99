package twostage.internal.files.workbooks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.lang3.StringUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.internal.files.Header;

/**
 * Gives a sheet of an Excel workbook as CSV, with a line for each row, so that one reader serves
 * all tables.
 */
public final class Workbook {
  /** What a number's format shows as it stands, and the decimals of its seconds. */
  private static final Pattern LITERAL =
      Pattern.compile("(?i)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?<=s)[.,]0+|standard");

  /** A format with a place for a digit is a number's, whatever letters it has. */
  private static final Pattern DATE = Pattern.compile("(?i)[^0#?]*[dyhs][^0#?]*");

  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private Workbook() {}

  /** Whether a file is named as a workbook. */
  public static boolean is(Path file) {
    return file.toString().matches("(?is).*\\.xls[xm]");
  }

  /** The text of a table's file, which may be a workbook with one table. */
  public static String textOf(Path file) {
    return textOf(file, null);
  }

  /** The same, or the sheet of a name. */
  public static String textOf(Path file, @Nullable String name) {
    if (!is(file)) {
      return TextFile.read(file);
    }
    try {
      return new Workbook().table(file, new SheetMarks(TextFile.bytes(file)), name);
    } catch (IOException | ExcelReaderException | IllegalStateException e) {
      throw new InputException(
          TextFile.name(file) + " is no readable Excel workbook; save it anew as .xlsx or as CSV",
          e);
    }
  }

  private String table(Path file, SheetMarks marks, @Nullable String name) throws IOException {
    try (ReadableWorkbook book =
        new ReadableWorkbook(
            new ByteArrayInputStream(marks.bytes), new ReadingOptions(true, false))) {
      Map<String, String> tables = new LinkedHashMap<>();
      for (Sheet sheet :
          book.getSheets()
              .filter(
                  one ->
                      name == null
                          ? one.getVisibility() == SheetVisibility.VISIBLE
                          : one.getName().equalsIgnoreCase(name))
              .toList()) {
        String text = text(sheet, marks.merged(sheet));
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
    }
  }

  /** A cell that is merged downwards stands for each of its rows, as pandas writes an index. */
  private String text(Sheet sheet, List<CellRangeAddress> merged) throws IOException {
    Map<Integer, List<CellRangeAddress>> starts =
        merged.stream().collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
    Map<CellRangeAddress, String> open = new HashMap<>();
    StringBuilder text = new StringBuilder();
    CSVFormat csv = Header.format(',');
    int line = 1;
    try (Stream<Row> rows = sheet.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        int place = row.getRowNum() - 1;
        List<String> cells = new ArrayList<>();
        row.forEach(cell -> cells.add(cell == null ? "" : text(cell)));
        open.keySet().removeIf(range -> !range.containsRow(place));
        List<String> filled = filled(cells, open);
        for (CellRangeAddress range : starts.getOrDefault(place, List.of())) {
          int column = range.getFirstColumn();
          open.put(range, column < cells.size() ? cells.get(column) : "");
        }
        text.append("\n".repeat(Math.max(0, row.getRowNum() - line)));
        line = row.getRowNum();
        for (int c = 0; c < filled.size(); c++) {
          csv.print(filled.get(c), text, c == 0);
        }
        if (text.length() > TextFile.MAX_BYTES) {
          throw new InputException(
              "the sheet %s is too large; split it".formatted(sheet.getName()));
        }
      }
    }
    return text.append('\n').toString();
  }

  /** An empty row stays so, and so does the second line of a header, which has no number. */
  private static List<String> filled(List<String> cells, Map<CellRangeAddress, String> above) {
    if (above.isEmpty() || cells.stream().allMatch(String::isEmpty)) {
      return cells;
    }
    List<String> filled = new ArrayList<>(cells);
    above.forEach(
        (range, value) -> {
          int column = range.getFirstColumn();
          filled.addAll(Collections.nCopies(Math.max(0, column + 1 - filled.size()), ""));
          filled.set(column, value);
        });
    return filled.stream().anyMatch(Header::isFigure) ? filled : cells;
  }

  /**
   * A date is a number that is only shown as one, and is written here in the one form that has a
   * single reading.
   */
  private String text(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return StringUtils.normalizeSpace(cell.getText());
    }
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    if (!dateFormats.computeIfAbsent(
            StringUtils.defaultString(cell.getDataFormatString()),
            format -> DATE.matcher(LITERAL.matcher(format).replaceAll("")).matches())
        && !(id >= 14 && id <= 22)
        && !(id >= 27 && id <= 36)
        && !(id >= 45 && id <= 47)) {
      return number.toPlainString();
    }
    LocalDateTime time = cell.asDate();
    return number.doubleValue() < 1
        ? CLOCK.format(time)
        : time.toLocalDate() + (number.doubleValue() % 1 == 0 ? "" : " " + CLOCK.format(time));
  }
}
