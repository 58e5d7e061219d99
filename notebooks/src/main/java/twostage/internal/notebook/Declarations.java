package twostage.internal.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the variables that a cell declares at its top level with a value. */
final class Declarations {
  /** A variable, and where its value's text stands in the cell. */
  record Variable(String type, String name, int from, int until) {}

  private static final String NAME = "\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+";
  private static final Pattern TEXT =
      Pattern.compile(
          "//.*+|(?s:/\\*.*?\\*/|\"\"\".*?(?<!\\\\)\"\"\")|\"(?:\\\\.|[^\"\\\\\\n])*+\"|'(?:\\\\.|[^'\\\\\\n])*+'");

  /** The start of a statement, up to the first variable's name. */
  private static final Pattern HEAD =
      Pattern.compile(
          "(?:^|(?<=[;}]))\\s*+(?:(?:final|static|public|private)\\s++)*+(?!(?:return|else|do)\\b)([\\w.]++(?:\\s*<[^;=]*>)?+(?:\\s*\\[\\s*])*+)\\s*+(?=NAME\\s*[=,])"
              .replace("NAME", NAME));

  /** A comma ends a value only before more variables, and so not in {@code new HashMap<A, B>()}. */
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\G(NAME)\\s*+(?:=\\s*+([^;]+?))?\\s*+(?:,\\s*+(?=NAME(?:\\s*,\\s*NAME)*+\\s*(?:[=;]|$))|(?=;)|$)"
              .replace("NAME", NAME));

  private Declarations() {}

  static List<Variable> in(String code) {
    String outline = outline(code);
    List<Variable> found = new ArrayList<>();
    Matcher head = HEAD.matcher(outline);
    while (head.find()) {
      Matcher variable = VARIABLE.matcher(outline).region(head.end(), outline.length());
      while (variable.find()) {
        if (variable.group(2) != null) {
          found.add(
              new Variable(head.group(1), variable.group(1), variable.start(2), variable.end(2)));
        }
      }
    }
    return found;
  }

  /**
   * The code at its own length, with comments, the inside of quotes and of brackets blanked out.
   */
  private static String outline(String code) {
    char[] outline =
        TEXT.matcher(code)
            .replaceAll(
                text -> (text.group().startsWith("/") ? " " : "'").repeat(text.group().length()))
            .toCharArray();
    int depth = 0;
    for (int k = 0; k < outline.length; k++) {
      char c = outline[k];
      depth = Math.max(0, depth - (")]}".indexOf(c) >= 0 ? 1 : 0));
      outline[k] = depth > 0 ? ' ' : c;
      depth += "([{".indexOf(c) >= 0 ? 1 : 0;
    }
    return new String(outline);
  }
}
