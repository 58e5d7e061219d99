package twostage.pitch;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.Spelling;
import twostage.base.Warnings;
import twostage.internal.files.DataTable;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.logs.Training;
import twostage.internal.files.options.OptionWords;

/** Refuses one mean over birds that a column sorts into kinds, such as control and lesion. */
final class UnlikeBirds {
  private static final Pattern KIND =
      Pattern.compile(
          ".*(group|condition|treatment|cohort|genotype|lesion|drug|experiment|protocol|manipulation)(id|name|type)?");
  private static final Pattern HARMLESS = Pattern.compile("(note|comment|remark)s?|direction");

  private UnlikeBirds() {}

  /** Looks at some rows of a log and at their birds' training, in the columns that are not used. */
  static void refuse(
      LogFile log, int[] rows, Map<String, Training> training, List<String> accounted) {
    refuse(log.table, rows, log.birds::get, log.used, accounted);
    Map<Integer, String> birds = new HashMap<>();
    IntStream.of(rows)
        .mapToObj(log.birds::get)
        .distinct()
        .filter(training::containsKey)
        .forEach(bird -> birds.put(Objects.requireNonNull(training.get(bird)).row(), bird));
    for (Training any : training.values().stream().limit(1).toList()) {
      int[] own = birds.keySet().stream().mapToInt(row -> row).toArray();
      refuse(any.table(), own, row -> birds.getOrDefault(row, ""), any.used(), accounted);
      any.table()
          .passedOver(Stream.concat(any.used().stream(), accounted.stream()).toArray(String[]::new))
          .ifPresent(note -> Warnings.tell("", note));
    }
  }

  private static void refuse(
      DataTable table,
      int[] rows,
      IntFunction<String> bird,
      Collection<String> used,
      List<String> accounted) {
    for (int column :
        table.unused(Stream.concat(used.stream(), accounted.stream()).toList()).toArray()) {
      String name = table.columns().get(column);
      // A value may be written on a bird's first row alone, so each has the first that it is given.
      Map<String, String> kinds = new TreeMap<>();
      Map<String, String> folded = new HashMap<>();
      boolean steady = true;
      for (int k = 0; k < rows.length && steady; k++) {
        int row = rows[k];
        String cell = folded.computeIfAbsent(table.text(column).get(row), LogFile::folded);
        String kind = kinds.merge(bird.apply(row), cell, (had, own) -> had.isEmpty() ? own : had);
        steady = cell.isEmpty() || cell.equals(kind);
      }
      Map<String, List<String>> birds =
          kinds.keySet().stream()
              .collect(Collectors.groupingBy(kinds::get, TreeMap::new, Collectors.toList()));
      // A column in which most birds have a value of their own, such as a weight, sorts none.
      boolean sorts = 2 * birds.size() <= kinds.size() + 1 && !HARMLESS.matcher(name).matches();
      if (steady && birds.size() > 1 && (sorts || KIND.matcher(name).matches())) {
        String written = table.header().names().get(column);
        throw table.mistake(
            table.rows(),
            "the column '%s' sorts the birds into %s, and one mean would mix them. Pick the birds of one kind by the log's column of birds, as in --where %s, or give only their logs; to average over all, add --pool %s"
                .formatted(
                    written,
                    Spelling.brief("'" + String.join("' and '", birds.keySet()) + "'"),
                    "bird="
                        + OptionWords.quoted(String.join(",", birds.values().iterator().next())),
                    OptionWords.quoted(written)));
      }
    }
  }
}
