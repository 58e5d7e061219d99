package twostage.base;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Remembers what some work gave, so that it is done once. */
public final class Memo {
  private final Map<List<Object>, Object> known = new HashMap<>();

  /** The value that {@code make} gave the first time it was asked for with these arguments. */
  public synchronized <T> T once(Class<T> type, Supplier<T> make, Object... arguments) {
    List<Object> key = List.of(type, List.of(arguments));
    Object value = known.get(key);
    if (value == null) {
      value = make.get();
      known.put(key, value);
    }
    return type.cast(value);
  }
}
