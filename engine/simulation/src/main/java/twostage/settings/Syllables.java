package twostage.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.InputException;
import twostage.base.Spelling;

/** The keys of named syllables: {@code syllable.NAME.KEY}. */
final class Syllables {
  static final String PREFIX = "syllable.";
  private static final Pattern KEY = Pattern.compile("syllable\\.([^.]*)\\.(.+)");

  private Syllables() {}

  /** Whether each syllable has a setting for itself. */
  static boolean isOwn(Key<?> key) {
    return key.is(Trait.OF_SYLLABLE) && key.syllable().isEmpty();
  }

  static String name(String syllable, Key<?> key) {
    if (!syllable.matches("[\\p{L}\\p{N}_-]{1,30}")) {
      throw new InputException(
          "a syllable's name is '%s'; give up to 30 letters, digits, - and _"
              .formatted(Spelling.brief(syllable)));
    }
    if (!isOwn(key)) {
      throw new InputException(
          key
              + " is of the whole bird; a syllable has its own window.*, noise.*, feedback.shift and feedback.unit");
    }
    return PREFIX + syllable + "." + key.name();
  }

  static Key<?> key(String text) {
    Matcher parts = KEY.matcher(text);
    if (!parts.matches() || parts.group(2).matches("(syllable|phase|probe)\\..*")) {
      throw new InputException(
          "there is no setting '%s'; write it as in syllable.a.window.from or phase.2.syllable.a.noise.penalty"
              .formatted(Spelling.brief(text)));
    }
    return Keys.key(parts.group(2)).inSyllable(parts.group(1));
  }

  /** A syllable's key as that of the bird's own window, in the same phase or probe. */
  static Key<?> asOwn(Key<?> key) {
    return key.scope == null ? key.declared() : key.scope.of(key.declared());
  }
}
