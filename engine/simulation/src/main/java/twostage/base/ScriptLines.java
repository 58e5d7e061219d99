package twostage.base;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import twostage.InputException;

/** Finds the user's script and line in a stack, for messages. */
public final class ScriptLines {
  /**
   * Kotlin lists the lines of a library function that it compiled into a script as
   * CALLER#FILE:FIRST,COUNT.
   */
  private static final Pattern INLINED =
      Pattern.compile("(?m)^(\\d+)#\\d+(?:,\\d+)?:(\\d+)(?:,(\\d+))?$");

  /** Stack frames know only a file's name. */
  private static final Map<String, String> PATHS = new ConcurrentHashMap<>();

  /** By class, the caller's line for each inlined line. Those are numbered past the file's end. */
  private static final Map<String, Map<Integer, Integer>> CALLERS = new ConcurrentHashMap<>();

  private ScriptLines() {}

  /** Notes where a script is. */
  public static void remember(Path script) {
    PATHS.put(String.valueOf(script.getFileName()), TextFile.name(script));
  }

  /** Notes the lines of a script's classes. */
  public static void remember(List<byte[]> classes) {
    for (byte[] bytes : classes) {
      ClassNode node = new ClassNode();
      new ClassReader(bytes).accept(node, ClassReader.SKIP_CODE);
      Map<Integer, Integer> callers = new HashMap<>();
      Matcher found =
          INLINED.matcher(
              StringUtils.substringAfter(Objects.toString(node.sourceDebug, ""), "*S KotlinDebug"));
      while (found.find()) {
        for (int k = found.group(3) == null ? 0 : Integer.parseInt(found.group(3)) - 1;
            k >= 0;
            k--) {
          callers.put(Integer.parseInt(found.group(2)) + k, Integer.parseInt(found.group(1)));
        }
      }
      CALLERS.put(node.name.replace('/', '.'), callers);
    }
  }

  /** Where the script is now; "" outside one. */
  public static String here() {
    return within(Integer.MAX_VALUE);
  }

  /** The same, if the script is among the nearest few callers. */
  public static String within(int callers) {
    return PATHS.isEmpty()
        ? ""
        : StackWalker.getInstance()
            .walk(
                frames ->
                    first(
                        frames
                            .limit(callers + 1L)
                            .map(StackWalker.StackFrame::toStackTraceElement)));
  }

  /** A mistake with a place in front, unless it names its own line or option. */
  public static InputException placed(InputException mistake, String place) {
    return String.valueOf(mistake.getMessage()).matches("(?s)(--set |.*?:\\d+: ).*")
        ? mistake
        : mistake.at(place);
  }

  /** Where the script was when something was thrown; "" outside one. */
  public static String of(Throwable failure) {
    return first(Stream.of(failure.getStackTrace()));
  }

  private static String first(Stream<StackTraceElement> frames) {
    return frames
        .filter(
            frame ->
                String.valueOf(frame.getFileName()).endsWith(".kts") && frame.getLineNumber() > 0)
        .map(
            frame ->
                PATHS.getOrDefault(frame.getFileName(), frame.getFileName())
                    + ":"
                    + CALLERS
                        .getOrDefault(frame.getClassName(), Map.of())
                        .getOrDefault(frame.getLineNumber(), frame.getLineNumber()))
        .findFirst()
        .orElse("");
  }
}
