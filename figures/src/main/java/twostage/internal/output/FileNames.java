package twostage.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import twostage.InputException;
import twostage.base.Warnings;

/** Names that become file names on any system. */
public final class FileNames {
  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}]");

  /** A pattern for the endings of a figure's files. */
  public static final String OF_FIGURES = "\\.(png|svg|pdf|csv)";

  private FileNames() {}

  public static String check(String what, String name) {
    if (name.isBlank()
        || name.startsWith(".")
        || name.getBytes(UTF_8).length > 150
        || UNSAFE.matcher(name).find()) {
      throw new InputException(
          what
              + " is '"
              + name
              + "'; it names files, so keep it short, without a leading dot or any of / \\ : * ? \" < > |");
    }
    return name;
  }

  /** Checks a name to which an ending will be added, and warns if it has one already. */
  public static String withoutEnding(String what, String name, String endings) {
    if (name.matches("(?is).+" + endings)) {
      Warnings.tell(
          "%s is '%s', and its files get their own endings after that; leave the ending out"
              .formatted(what, name));
    }
    return check(what, name);
  }

  public static String safe(String text) {
    return UNSAFE.matcher(text.substring(0, Math.min(20, text.length()))).replaceAll("_");
  }
}
