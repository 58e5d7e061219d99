package twostage.settings;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.CaseUtils;
import twostage.base.Numbers;
import twostage.learners.Learner;

/** Settings' values as text, and numbers with units from text. */
final class Values {
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d+)(?:[eE][+-]?\\d{1,4})?)\\s*(\\p{L}*)");

  private Values() {}

  /** A number or a quantity; otherwise the text itself, which no domain accepts. */
  static Object parse(String text) {
    // NFKC unifies the two micro signs, the two omegas and the kinds of space.
    Matcher parts =
        NUMBER.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').strip());
    if (!parts.matches()) {
      return text;
    }
    BigDecimal number = new BigDecimal(parts.group(1));
    return parts.group(2).isEmpty()
        ? number
        : Dimension.parse(number, parts.group(2)).<Object>map(q -> q).orElse(text);
  }

  static String format(Object value) {
    if (value instanceof Enum<?> constant) {
      return CaseUtils.toCamelCase(constant.name(), false, '_');
    }
    if (value instanceof Learner learner && learner.source().isPresent()) {
      return learner.source().get();
    }
    if (value instanceof Double number) {
      return Numbers.exact(number);
    }
    return file(value)
        .map(Path::toString)
        .orElseGet(() -> isFunction(value) ? SettingsFile.FUNCTION : value.toString());
  }

  static Optional<Path> file(Object value) {
    return value instanceof Target.FromFile target
        ? Optional.of(target.file())
        : value instanceof Path path ? Optional.of(path) : Optional.empty();
  }

  static boolean isFunction(Object value) {
    if (value instanceof Learner learner) {
      return !Learners.builtInLearners().contains(learner);
    }
    return !(value instanceof Enum<?> || value instanceof Target.FromFile)
        && (value instanceof Target
            || value instanceof Kernel
            || value instanceof TutorRule
            || value instanceof Nonlinearity
            || value instanceof Loss);
  }
}
