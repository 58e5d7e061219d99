package twostage.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;
import twostage.InputException;

/** Names that become file names on any system. */
public final class FileNames {
  private static final Pattern UNSAFE = Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}]");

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

  public static String safe(String text) {
    return UNSAFE.matcher(text.substring(0, Math.min(20, text.length()))).replaceAll("_");
  }
}
