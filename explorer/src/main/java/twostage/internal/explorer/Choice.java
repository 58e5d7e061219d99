package twostage.internal.explorer;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Target;

/**
 * A run as the page describes it: a starting point, and settings as text. No text is ever taken for
 * a path.
 *
 * @param label what a saved figure or script calls it
 */
record Choice(String start, Map<String, String> set, String label) {
  private static final int MOST_RENDITIONS = 200_000;

  /** A value that its setting does not take. */
  static final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;
    final String key;

    Refused(String key, InputException cause) {
      super(cause.getMessage(), cause);
      this.key = key;
    }
  }

  /** What JSON leaves out is empty. */
  Choice(@Nullable String start, @Nullable Map<String, String> set, @Nullable String label) {
    this.start = Objects.requireNonNullElse(start, "");
    this.set = Objects.requireNonNullElse(set, Map.of());
    this.label = Objects.requireNonNullElse(label, "");
  }

  Experiment experiment(Starts starts, Uploads uploads) {
    Experiment e = starts.named(start).experiment();
    for (Map.Entry<String, String> change : set.entrySet()) {
      try {
        Key<?> key = Keys.key(change.getKey());
        e = e.with(key, value(key, String.valueOf(change.getValue()).strip(), uploads), "");
      } catch (InputException refusal) {
        throw new Refused(change.getKey(), refusal);
      }
    }
    if (e.totalRenditions() > MOST_RENDITIONS) {
      throw new InputException(
          "that is %d renditions, and the explorer's limit is %d; run it from a script"
              .formatted(e.totalRenditions(), MOST_RENDITIONS));
    }
    return e;
  }

  private static Object value(Key<?> key, String text, Uploads uploads) {
    if (key.type() == Path.class) {
      throw new InputException(
          key
              + " names a file, and the explorer reads no path; set it in a script, and explore that");
    }
    if (key.equals(Keys.learner)) {
      return Optional.ofNullable(key.words().get(text))
          .orElseThrow(
              () ->
                  new InputException(
                      "the explorer reads no path; choose a built-in learner, or explore your own script"));
    }
    if (key.type() == Target.class) {
      Object word = key.words().get(text);
      return word != null ? word : uploads.get(text).target();
    }
    return key.parse(text, Path.of(""));
  }
}
