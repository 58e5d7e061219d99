package twostage.internal.shell;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Cuts piped text into what the shell evaluates at once. A statement needs no semicolon there, so
 * only the next line of code can tell whether it is over.
 */
final class Statements {
  private static final Pattern COMMENTS = Pattern.compile("//.*|(?s:/\\*.*?(?:\\*/|\\z))");
  private static final Pattern GOES_ON =
      Pattern.compile(
          "\\s*(?:\\.\\D|\\.$|-(?!-)|\\+(?!\\+)|[*/%&|^?:<>=,;\\[]|!=|(?:else|catch|finally|instanceof)\\b)");
  private static final Pattern MAY_HAVE_ELSE = Pattern.compile("\\bif\\b");

  /** Some lines, with the number of the first. */
  record Statement(String code, int line) {}

  private final BufferedReader in;
  private final Predicate<String> isCommand;
  private final Predicate<String> isComplete;
  private final Deque<String> ahead = new ArrayDeque<>();
  private int taken;

  Statements(BufferedReader in, Predicate<String> isCommand, Predicate<String> isComplete) {
    this.in = in;
    this.isCommand = isCommand;
    this.isComplete = isComplete;
  }

  /** Whether code starts as the rest of a statement does, as with an operator or a point. */
  static boolean goesOn(String code) {
    return GOES_ON.matcher(withoutComments(code)).lookingAt();
  }

  /** Whether code ends with a semicolon. */
  static boolean isClosed(String code) {
    return withoutComments(code).strip().endsWith(";");
  }

  private static String withoutComments(String code) {
    return COMMENTS.matcher(code).replaceAll("");
  }

  Optional<Statement> next() throws IOException {
    int first = taken + 1;
    StringBuilder code = new StringBuilder();
    while (!ahead.isEmpty() || readAhead()) {
      code.append(ahead.remove()).append('\n');
      taken++;
      if (isOver(code.toString())) {
        break;
      }
    }
    return code.isEmpty() ? Optional.empty() : Optional.of(new Statement(code.toString(), first));
  }

  private boolean isOver(String code) throws IOException {
    if (isCommand.test(code) || code.isBlank()) {
      return true;
    }
    if (!isComplete.test(code)) {
      return false;
    }
    if (isClosed(code) && !MAY_HAVE_ELSE.matcher(code).find()) {
      return true;
    }
    while (withoutComments(String.join("\n", ahead)).isBlank()) {
      if (!readAhead()) {
        return true;
      }
    }
    String coming = ahead.getLast();
    return !goesOn(String.join("\n", ahead))
        || (isCommand.test(coming) && !Character.isWhitespace(coming.charAt(0)));
  }

  private boolean readAhead() throws IOException {
    String line = in.readLine();
    if (line != null) {
      ahead.add(taken + ahead.size() == 0 ? line.replace("\uFEFF", "") : line);
    }
    return line != null;
  }
}
