package twostage.internal.output;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a user's code names in quotes. It may read them later, in a claim, or with a
 * reader that is not ours, so they count as inputs.
 */
public final class Mentions {
  private static final Pattern QUOTED = Pattern.compile("\"(?=([^\"\\n]{1,1000})\")");

  private Mentions() {}

  /** Those that exist, seen from the code's own file or from the working directory. */
  public static List<Path> in(String code, Path source) {
    return QUOTED
        .matcher(code)
        .results()
        .map(found -> found.group(1).replace("\\\\", "\\"))
        .distinct()
        .flatMap(text -> paths(text, source.toAbsolutePath()))
        .filter(Files::isRegularFile)
        .toList();
  }

  private static Stream<Path> paths(String text, Path source) {
    try {
      return Stream.of(source.resolveSibling(text), Path.of(text).toAbsolutePath());
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
