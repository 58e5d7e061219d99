package twostage.base;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells a listener of each file that our readers open, whoever calls them. */
public final class Reads {
  private static final InheritableThreadLocal<Consumer<Path>> LISTENER =
      new InheritableThreadLocal<>() {
        @Override
        protected Consumer<Path> initialValue() {
          return file -> {};
        }
      };

  private Reads() {}

  /** Does some work, and tells of the files that it and the threads that it starts read. */
  public static <T> T during(Supplier<T> work, Consumer<Path> listener) {
    Consumer<Path> outer = LISTENER.get();
    LISTENER.set(outer.andThen(listener));
    try {
      return work.get();
    } finally {
      LISTENER.set(outer);
    }
  }

  /** The same, for the rest of this thread's life. */
  public static void fromNowOn(Consumer<Path> listener) {
    LISTENER.set(listener);
  }

  static void note(Path file) {
    LISTENER.get().accept(file.toAbsolutePath().normalize());
  }
}
