package twostage.base;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import twostage.InputException;

/** Refuses work that cannot fit the heap, before it starts. */
public final class Memory {
  private Memory() {}

  /** The bytes that work may use; the rest is left to the collector and to drawing. */
  public static double budget() {
    return 0.6 * (double) Runtime.getRuntime().maxMemory();
  }

  /** Throws if {@code what} needs more than the budget. */
  public static void require(double bytes, Supplier<String> what, String remedy) {
    shortage(bytes, 0, remedy)
        .ifPresent(
            shortage -> {
              throw new InputException(what.get() + " " + shortage);
            });
  }

  /**
   * Says what work lacks that needs some bytes and an array of some entries, if it lacks anything.
   */
  public static Optional<String> shortage(double bytes, double entries, String remedy) {
    if (bytes > budget()) {
      return Optional.of(
          "needs about %s of memory, and %s is available. %s, or allow more memory, as in TWOSTAGE_OPTS=-Xmx32g."
              .formatted(size(bytes), size(budget()), remedy));
    }
    // Java's arrays have a limit, and ours are padded.
    return entries > 5e8
        ? Optional.of("needs a table of more than 500 million numbers. " + remedy + ".")
        : Optional.empty();
  }

  /**
   * Throws if a sweep of this many runs, each of at least some bytes, needs more than the budget.
   */
  public static void requireRuns(double runs, double each) {
    require(
        runs * each,
        () -> String.format(Locale.ROOT, "%,.0f runs do not fit: keeping them", runs),
        "Split the sweep");
  }

  /** A size for people to read. */
  public static String size(long bytes) {
    return size((double) bytes);
  }

  private static String size(double bytes) {
    String[] units = {"bytes", "kB", "MB", "GB", "TB"};
    int unit = 0;
    for (; bytes >= 1024 && unit < units.length - 1; unit++) {
      bytes /= 1024;
    }
    return Numbers.brief(bytes) + " " + units[unit];
  }
}
