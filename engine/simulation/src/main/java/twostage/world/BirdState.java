package twostage.world;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import twostage.results.Matrix;

/**
 * All that a bird carries from one rendition to the next, as arrays with names. It is an immutable
 * value, so it can be stored, and given to any number of birds.
 *
 * @param rendition the number of the next rendition
 */
public record BirdState(int rendition, Map<String, Matrix> parts) {
  /** Copies the map. */
  public BirdState {
    parts = Collections.unmodifiableMap(new TreeMap<>(parts));
  }

  public boolean has(String part) {
    return parts.containsKey(part);
  }

  public Matrix get(String part) {
    return Objects.requireNonNull(parts.get(part), part);
  }

  /** With more parts. */
  public BirdState with(Map<String, Matrix> more) {
    Map<String, Matrix> all = new TreeMap<>(parts);
    all.putAll(more);
    return new BirdState(rendition, all);
  }

  /** With only some of its parts. */
  public BirdState only(Predicate<String> kept) {
    Map<String, Matrix> some = new TreeMap<>(parts);
    some.keySet().removeIf(kept.negate());
    return new BirdState(rendition, some);
  }
}
