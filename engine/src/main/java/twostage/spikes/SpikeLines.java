package twostage.spikes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.io.DecimalMarks;
import twostage.internal.io.Header;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;

/** Spike times without a table's header: one column of times, or one train a line, named or not. */
final class SpikeLines {
  private static final Pattern COMMENT = Pattern.compile("(#(?![A-Z/0]+[!?]$|N/A$)|%|//).*");

  /** A value that went wrong, which must not pass for a title. */
  private static final Pattern BROKEN =
      Pattern.compile("(?i)[+-]?(nan|inf(inity)?|∞|n/?a|null|#.*|[\\p{Nd}.,．]+)");

  private record Line(int number, List<String> cells) {
    boolean isNumbersFrom(int first) {
      return cells.size() > first && cells.stream().skip(first).allMatch(DecimalMarks::isNumber);
    }
  }

  private SpikeLines() {}

  static Optional<SpikeUnit> statedUnit(Stream<String> remarks) {
    return remarks
        .map(line -> line.replaceAll("^[#%/\"\\h]+|[\",;\\h]+$", ""))
        .flatMap(
            line ->
                SpikeUnit.inRemark(line)
                    .or(
                        () ->
                            SpikeUnit.isTimeName(line) ? SpikeUnit.inName(line) : Optional.empty())
                    .stream())
        .findFirst();
  }

  static List<SpikeTrain> read(Path file, String text, Optional<SpikeUnit> given) {
    String name = TextFile.name(file);
    List<String> raw = text.lines().toList();
    char separator = separator(raw);
    List<Line> lines =
        IntStream.range(0, raw.size())
            .filter(k -> !COMMENT.matcher(raw.get(k).strip()).matches())
            .mapToObj(k -> new Line(k + 1, cells(raw.get(k), separator)))
            .filter(line -> !line.cells.isEmpty())
            .toList();
    int first =
        lines.stream().noneMatch(line -> line.isNumbersFrom(0))
                && lines.stream().anyMatch(line -> line.isNumbersFrom(1))
            ? 1
            : 0;
    // A title ends where lines begin to be mostly numbers, so that a typo in the first train is
    // seen.
    int start =
        (int)
            lines.stream()
                .takeWhile(
                    line ->
                        !line.isNumbersFrom(first)
                            && 2 * line.cells.stream().filter(DecimalMarks::isNumber).count()
                                <= line.cells.size()
                            && !DecimalMarks.isNumber(line.cells.get(0)))
                .count();
    for (int k = start - 1; k >= 0; k--) {
      boolean belowHeader =
          k > 0
              && lines.get(k - 1).cells.size() == 1
              && SpikeUnit.isTimeName(lines.get(k - 1).cells.get(0))
              && lines.get(k).cells.get(0).chars().anyMatch(Character::isDigit);
      start = belowHeader || BROKEN.matcher(lines.get(k).cells.get(0)).matches() ? k : start;
    }
    List<Line> data = lines.subList(start, lines.size());
    if (data.isEmpty()) {
      throw new InputException(
          name
              + ":1: found no spike times; give a column of times, one train a line, or a table with the columns train and time_ms");
    }
    refuseDoubt(name, separator, start == 0 ? null : lines.get(start - 1), data);
    SpikeUnit unit =
        SpikeUnit.settle(file, statedUnit(raw.stream().limit(data.get(0).number - 1)), given);
    boolean column = data.stream().allMatch(line -> line.cells.size() == 1);
    DecimalMarks marks = new DecimalMarks(name, separator);
    List<SpikeTrain> trains = new ArrayList<>();
    for (List<Line> train : column ? List.of(data) : data.stream().map(List::of).toList()) {
      trains.add(
          new SpikeTrain(
              first == 0 ? Integer.toString(trains.size()) : train.get(0).cells.get(0),
              "",
              unit.toMillis(times(name, train, first, marks))));
    }
    marks.settle();
    return trains;
  }

  private static double[] times(String file, List<Line> train, int first, DecimalMarks marks) {
    DoubleStream.Builder times = DoubleStream.builder();
    double before = Double.NEGATIVE_INFINITY;
    for (Line line : train) {
      for (String cell : line.cells.subList(first, line.cells.size())) {
        double time = marks.parse(cell, line.number, "a spike time");
        if (time < before) {
          throw new InputException(
              "%s:%d: %s comes after %s, but a train's times must rise. For several trains, give one a line, or a table with the columns train and time_ms."
                  .formatted(file, line.number, cell, Numbers.exact(before)));
        }
        times.add(time);
        before = time;
      }
    }
    return times.build().toArray();
  }

  private static void refuseDoubt(
      String file, char separator, @Nullable Line above, List<Line> data) {
    Line top = data.get(0);
    if (above != null
        && separator != ' '
        && above.cells.size() > 1
        && above.cells.size() == top.cells.size()) {
      throw new InputException(
          "%s:%d: this looks like a header, but none of its columns is called time_ms, time_s or time; use the columns train and time_ms"
              .formatted(file, above.number));
    }
    if (data.size() > 1
        && data.stream().allMatch(line -> line.cells.size() <= 2)
        && data.stream().anyMatch(line -> line.cells.size() == 2)) {
      throw new InputException(
          "%s:%d: '%s' could be a train and a time, two spikes, or a decimal comma. Add the header train,time_ms, or write decimals with a point."
              .formatted(file, top.number, String.join(String.valueOf(separator), top.cells)));
    }
  }

  /** Decided by the lines that end in a number; titles and comments do not count. */
  private static char separator(List<String> lines) {
    List<String> data =
        lines.stream()
            .map(String::strip)
            .filter(
                line ->
                    !COMMENT.matcher(line).matches()
                        && !line.matches("[^\\d]*\\p{L}{2}.*\\p{L}{2}.*")
                        && line.chars().anyMatch(Character::isDigit))
            .limit(1000)
            .toList();
    Predicate<String> occurs =
        regex -> data.stream().anyMatch(Pattern.compile(regex).asPredicate());
    if (occurs.test(";") || occurs.test("\t")) {
      return occurs.test(";") ? ';' : '\t';
    }
    if (occurs.test("\\d\"? +\"?[-+−.\\d]")) {
      return ' ';
    }
    // Below a column's name, a single comma in a line is a decimal one.
    boolean named =
        lines.stream().limit(200).anyMatch(line -> SpikeUnit.isTimeName(line.replace("\"", "")));
    return named && !occurs.test(",.*,|\\.") ? ';' : ',';
  }

  /** Short trains are often padded with NaN. */
  private static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>(Header.split(line, separator));
    if (cells.isEmpty() && line.contains("\"") && line.chars().anyMatch(Character::isDigit)) {
      cells.add(line.strip());
    }
    while (cells.size() > 1 && cells.get(cells.size() - 1).matches("(?i)nan?")) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }
}
