package twostage.internal.files.options;

import org.apache.commons.text.StringTokenizer;
import org.apache.commons.text.matcher.StringMatcherFactory;
import picocli.CommandLine;
import twostage.InputException;
import twostage.base.Spelling;

/** Scripts, notebooks and Python give a reader's options as one text, in a command line's words. */
public final class OptionWords {
  private OptionWords() {}

  /** Fills the options that a command declares. A value with spaces stands in quotes. */
  public static <T> T parse(String words, T options) {
    CommandLine line =
        new CommandLine(options).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      line.parseArgs(split(words));
      return options;
    } catch (CommandLine.ParameterException e) {
      throw new InputException(
          "cannot take the options '%s': %s. There are %s"
              .formatted(
                  Spelling.brief(words),
                  e.getMessage(),
                  String.join(", ", line.getCommandSpec().optionsMap().keySet())),
          e);
    }
  }

  /** The options and their values, one by one. */
  public static String[] split(String words) {
    return new StringTokenizer(
            words.replaceAll("(?<!\\S)(--[a-z-]+)=", "$1 "),
            StringMatcherFactory.INSTANCE.splitMatcher(),
            StringMatcherFactory.INSTANCE.quoteMatcher())
        .getTokenArray();
  }

  /** A value as a shell and {@link #parse} both read it. */
  public static String quoted(String value) {
    return value.matches("[\\w,.-]+")
        ? value
        : value.contains("'") ? '"' + value.replace("\"", "\"\"") + '"' : "'" + value + "'";
  }
}
