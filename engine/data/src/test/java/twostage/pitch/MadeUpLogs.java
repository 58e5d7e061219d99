package twostage.pitch;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Logs that start on 3 March 2025, with a rendition every minute. */
final class MadeUpLogs {
  private MadeUpLogs() {}

  /** {@code cells} gives what follows the time in the row of a number. */
  static String text(String columns, int days, int perDay, IntFunction<Object> cells) {
    LocalDateTime start = LocalDateTime.of(2025, 3, 3, 7, 0, 1);
    return IntStream.range(0, days * perDay)
        .mapToObj(k -> start.plusDays(k / perDay).plusMinutes(k % perDay) + "," + cells.apply(k))
        .collect(Collectors.joining("\n", "time," + columns + "\n", "\n"));
  }

  static PitchLog log(String columns, int days, int perDay, IntFunction<Object> cells) {
    return PitchLog.parse(Path.of("log.csv"), text(columns, days, perDay, cells));
  }
}
