package twostage.spikes;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import twostage.InputException;
import twostage.internal.io.DataTable;
import twostage.internal.io.Header;
import twostage.internal.io.TextFile;

/** Spike times in text: a table with a header, or else {@link SpikeLines}. */
final class TextSpikes {
  /** The columns that together say which train a spike belongs to. */
  private static final Pattern NAMING =
      Pattern.compile(
          "(age|bird|animal|subject|session|recording|stimulus|condition|channel|cluster|unit|cell|neuron|rendition|trial|sweep|train|name|label|id)(id|name|number|no|index)?");

  /** Cyrillic or Asian text that is read as Windows-1252 becomes runs of accents and signs. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\u00A1-\\u00FF]{3}|[ƒ‚„†‡ˆ‰‹›˜\\uFFFD].{0,2}[ƒ‚„†‡ˆ‰‹›˜\\uFFFD]");

  private TextSpikes() {}

  static List<SpikeTrain> read(Path file, Optional<SpikeUnit> given) {
    String text = TextFile.read(file);
    Optional<Header> header =
        Header.find(text, names -> names.stream().anyMatch(SpikeUnit::isTimeName))
            .filter(h -> isTable(h, text));
    return header.isPresent()
        ? table(file, text, header.get(), given)
        : SpikeLines.read(file, text, given);
  }

  /**
   * A title such as "Spike times of bird 3" is no header, and one name heads only a single column.
   */
  private static boolean isTable(Header header, String text) {
    List<String> names = header.plainNames();
    return names.size() > 1
        && (header.separator() != ' '
            || names.stream()
                .filter(n -> !SpikeUnit.isTimeName(n))
                .allMatch(NAMING.asMatchPredicate()))
        && text.lines()
            .skip(header.line())
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .limit(5)
            .allMatch(line -> Header.split(line, header.separator()).size() != 1);
  }

  private static void refuseOddName(DataTable table, int row, String name) {
    if (GARBLED.matcher(name).find()) {
      throw table.mistake(
          row,
          "the name '"
              + name
              + "' seems to be in a code page other than Windows-1252; save the file as UTF-8");
    }
    if (row > 0 && row == table.rows() - 1 && name.matches("(?i)total|sum|mean|average")) {
      throw table.mistake(
          row, "the last row, '" + name + "', looks like a summary and not a spike; remove it");
    }
  }

  private static List<SpikeTrain> table(
      Path file, String text, Header header, Optional<SpikeUnit> given) {
    List<String> timeNames = header.names().stream().filter(SpikeUnit::isTimeName).toList();
    List<String> naming = header.plainNames().stream().filter(NAMING.asMatchPredicate()).toList();
    boolean others =
        header.plainNames().stream()
            .anyMatch(name -> !name.isEmpty() && !SpikeUnit.isTimeName(name));
    if (timeNames.size() > 1 || (naming.isEmpty() && others)) {
      throw new InputException(
          "%s:%d: the columns are %s; keep one column of times, and call the one that names the trains 'train'"
              .formatted(TextFile.name(file), header.line(), String.join(", ", header.names())));
    }
    Optional<SpikeUnit> inFile =
        SpikeUnit.inName(timeNames.get(0))
            .or(() -> SpikeLines.statedUnit(text.lines().limit(header.line() - 1)));
    SpikeUnit unit = SpikeUnit.settle(file, inFile, given);
    DataTable table = new DataTable(file, text, header, SpikeUnit::isTimeName);
    double[] times = unit.toMillis(table.numbers(timeNames.get(0)));
    List<List<String>> labels = naming.stream().map(table::text).toList();
    Map<List<String>, DoubleStream.Builder> trains = new LinkedHashMap<>();
    for (int row = 0; row < times.length; row++) {
      List<String> key = new ArrayList<>();
      for (List<String> column : labels) {
        key.add(column.get(row));
      }
      if (key.contains("")) {
        throw table.mistake(
            row, naming.get(key.indexOf("")) + " is empty; fill it in on every row");
      }
      if (!trains.containsKey(key)) {
        refuseOddName(table, row, String.join("/", key));
      }
      trains.computeIfAbsent(key, k -> DoubleStream.builder()).add(times[row]);
    }
    int age = naming.indexOf("age");
    return trains.entrySet().stream()
        .map(
            train ->
                new SpikeTrain(
                    train.getKey().isEmpty() ? "0" : String.join("/", train.getKey()),
                    age < 0 ? "" : train.getKey().get(age),
                    train.getValue().build().toArray()))
        .toList();
  }
}
