package twostage.base;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where a warning goes that arises far from any lab, as in a script's block or a measure. */
public final class Warnings {
  private static final Consumer<String> PRINTED = once(Warnings::print);

  private static final InheritableThreadLocal<Consumer<String>> LISTENER =
      new InheritableThreadLocal<>() {
        @Override
        protected Consumer<String> initialValue() {
          return PRINTED;
        }
      };

  private Warnings() {}

  /** Warns, starting with the script's line if a script is running. */
  public static void tell(String message) {
    tell(ScriptLines.here(), message);
  }

  /** Warns, starting with a place unless that is "". */
  public static void tell(String place, String message) {
    LISTENER.get().accept("warning: " + (place.isEmpty() ? "" : place + ": ") + message);
  }

  /**
   * Does some work, whose warnings, and those of the threads that it starts, go once each to a
   * listener.
   */
  public static <T> T during(Supplier<T> work, Consumer<String> listener) {
    Consumer<String> outer = LISTENER.get();
    LISTENER.set(once(listener));
    try {
      return work.get();
    } finally {
      LISTENER.set(outer);
    }
  }

  /** Lets this thread print again what was printed before. */
  public static void startAnew() {
    LISTENER.set(once(Warnings::print));
  }

  /** Writes a line to standard error. */
  public static void print(String message) {
    System.err.println("twostage: " + Spelling.readable(message));
  }

  private static Consumer<String> once(Consumer<String> listener) {
    Set<String> told = ConcurrentHashMap.newKeySet();
    return message -> {
      if (told.add(message)) {
        listener.accept(message);
      }
    };
  }
}
