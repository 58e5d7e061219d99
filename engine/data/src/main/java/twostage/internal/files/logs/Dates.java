package twostage.internal.files.logs;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.internal.files.DataTable;

/**
 * Reads a column of dates. Every format is tried, and a reading is taken only if no other plausible
 * one gives other days.
 */
final class Dates {
  /** A pause this long is a wrong clock or a wrong format far more often than it is real. */
  private static final int YEAR = 365;

  /** A format that fits, and the day that it gives each row of the sample. */
  private record Reading(DateFormat format, List<Long> days) {}

  private final DataTable table;
  private final List<String> cells;
  private final List<String> birds;

  /** A row for each bird and date. */
  private final int[] sample;

  Dates(DataTable table, List<String> cells, List<String> birds) {
    this.table = table;
    this.cells = cells;
    this.birds = birds;
    Set<List<String>> seen = new HashSet<>();
    sample =
        IntStream.range(0, cells.size())
            .filter(row -> seen.add(List.of(birds.get(row), DateFormat.datePart(cells.get(row)))))
            .toArray();
  }

  /** Why the calendar's dates are in doubt, although the days from each bird's first are not. */
  @Nullable InputException doubt;

  /** The format to read the column with. */
  DateFormat choose(List<DateFormat> formats, boolean allowGaps) {
    List<Reading> fitting = fitting(formats);
    List<Reading> plausible =
        fitting.stream().filter(one -> allowGaps || gap(one).isEmpty()).toList();
    if (plausible.isEmpty()) {
      throw gap(fitting.get(0)).orElseThrow();
    }
    Reading first = plausible.get(0);
    // Dates with points are day-first by custom, unless another order puts them closer together.
    boolean byCustom =
        cells.get(0).matches("\\d{1,2}\\.\\h?\\d{1,2}\\..*")
            && first.format.option().endsWith("day-first")
            && plausible.stream().allMatch(other -> span(other) >= span(first));
    if (byCustom || plausible.stream().map(Reading::days).distinct().count() == 1) {
      return first.format;
    }
    doubt =
        table.mistake(
            0,
            "the date '%s' is ambiguous; add %s"
                .formatted(
                    Spelling.brief(cells.get(0)),
                    plausible.stream()
                        .map(
                            one ->
                                "%s (the log then spans %d days)"
                                    .formatted(one.format.option(), span(one) + 1))
                        .collect(Collectors.joining(" or "))));
    if (plausible.stream().map(this::fromFirstDay).distinct().count() > 1) {
      throw doubt;
    }
    return first.format;
  }

  /** If none fits, the one that came furthest says why. */
  private List<Reading> fitting(List<DateFormat> formats) {
    List<Reading> fitting = new ArrayList<>();
    int furthest = -1;
    String cause = "";
    for (DateFormat format : formats) {
      List<Long> days = new ArrayList<>();
      try {
        IntStream.of(sample).forEach(row -> days.add(format.read().apply(cells.get(row)).day()));
        fitting.add(new Reading(format, days));
      } catch (DateTimeException e) {
        cause = days.size() > furthest ? String.valueOf(e.getMessage()) : cause;
        furthest = Math.max(furthest, days.size());
      }
    }
    if (fitting.isEmpty()) {
      throw table.mistake(sample[furthest], cause);
    }
    return fitting;
  }

  private List<Long> fromFirstDay(Reading reading) {
    Map<String, Long> starts = new HashMap<>();
    IntStream.range(0, sample.length)
        .forEach(k -> starts.merge(birds.get(sample[k]), reading.days.get(k), Math::min));
    return IntStream.range(0, sample.length)
        .mapToObj(
            k -> reading.days.get(k) - Objects.requireNonNull(starts.get(birds.get(sample[k]))))
        .toList();
  }

  private long span(Reading reading) {
    return Collections.max(fromFirstDay(reading));
  }

  private Optional<InputException> gap(Reading reading) {
    Map<String, Integer> latest = new HashMap<>();
    for (int k :
        IntStream.range(0, sample.length)
            .boxed()
            .sorted(Comparator.comparing(reading.days::get))
            .toList()) {
      Integer before = latest.put(birds.get(sample[k]), k);
      if (before != null && reading.days.get(k) - reading.days.get(before) >= YEAR) {
        return Optional.of(
            table.mistake(
                sample[k],
                "'%s' is a year or more after '%s' of line %d, with no song between. Correct the date, or add --date-format; if the pause is real, add --allow-gaps"
                    .formatted(
                        cells.get(sample[k]),
                        cells.get(sample[before]),
                        table.line(sample[before]))));
      }
    }
    return Optional.empty();
  }

  /** Reads each cell of a column, and names the line of one that cannot be read. */
  static Moment[] read(DataTable table, List<String> cells, Function<String, Moment> read) {
    Moment[] moments = new Moment[cells.size()];
    for (int row = 0; row < moments.length; row++) {
      try {
        moments[row] = read.apply(cells.get(row));
      } catch (DateTimeException e) {
        throw table.mistake(row, String.valueOf(e.getMessage()));
      }
    }
    return moments;
  }
}
