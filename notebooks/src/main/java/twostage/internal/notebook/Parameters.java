package twostage.internal.notebook;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import twostage.InputException;
import twostage.internal.io.DecimalMarks;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Quantity;

/**
 * {@code -p NAME=VALUE}: puts a new value into a variable's declaration, so that the executed
 * notebook shows what was run. The value is read as the variable's type, and never as code.
 */
final class Parameters {
  /**
   * The literal that a parameter starts with, the key that reads such a quantity, and how to write
   * it.
   */
  private record Unit(String initial, Key<? extends Quantity> reader, String maker) {}

  private static final List<Unit> UNITS =
      List.of(
          new Unit("(ms|seconds)", Keys.program.relaxation, "ms"),
          new Unit("hz", Keys.tutor.range, "hz"),
          new Unit("mV", Keys.student.rest, "mV"),
          new Unit("[pn]A", Keys.student.current, "pA"),
          new Unit("megaohms", Keys.student.resistance, "megaohms"),
          new Unit("mM", Keys.tutor.magnesium, "mM"));

  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?m)(?:^|(?<=;)\\h*)(?:final\\h+)?(\\w+)\\h+(\\w+)\\h*=\\h*(\"(?:\\\\.|[^\"\\\\\\n])*+\"|[^;\"\\n]+?)\\h*(?=;|//|$)");

  private Parameters() {}

  /**
   * The variables of the cells marked "parameters" count, or if there are none, those of any cell.
   */
  static Notebook apply(Notebook notebook, Map<String, String> values) {
    boolean marked = notebook.parts().stream().anyMatch(Notebook.Part::holdsParameters);
    Set<String> known = new LinkedHashSet<>();
    List<Notebook.Part> parts =
        notebook.parts().stream()
            .map(
                part ->
                    !part.isCode() || (marked && !part.holdsParameters())
                        ? part
                        : new Notebook.Part(
                            part.type(),
                            DECLARATION
                                .matcher(part.source())
                                .replaceAll(
                                    found -> {
                                      String value =
                                          known.add(found.group(2))
                                              ? values.get(found.group(2))
                                              : null;
                                      return Matcher.quoteReplacement(
                                          value == null
                                              ? found.group()
                                              : found
                                                      .group()
                                                      .substring(0, found.start(3) - found.start())
                                                  + literal(
                                                      found.group(1),
                                                      found.group(2),
                                                      found.group(3),
                                                      value));
                                    }),
                            part.line(),
                            part.holdsParameters(),
                            part.kept()))
            .toList();
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new InputException(
            "%s has no parameter '%s'; it has %s"
                .formatted(
                    TextFile.name(notebook.file()),
                    name,
                    known.isEmpty() ? "none" : String.join(", ", known)));
      }
    }
    return new Notebook(notebook.file(), parts);
  }

  private static String literal(String declared, String name, String initial, String value) {
    String type =
        !declared.equals("var")
            ? declared
            : initial.startsWith("\"")
                ? "String"
                : initial.matches("true|false")
                    ? "boolean"
                    : initial.matches("-?[\\d_]+")
                        ? "int"
                        : initial.matches("-?[\\d_]+[lL]")
                            ? "long"
                            : DecimalMarks.isNumber(initial) ? "double" : "";
    Optional<Unit> unit =
        UNITS.stream().filter(u -> initial.matches(u.initial + "\\(.*")).findFirst();
    String text = value.strip();
    try {
      return switch (type) {
        case "String" -> "\"" + StringEscapeUtils.escapeJava(value) + "\"";
        case "int", "Integer" -> Integer.toString(Integer.parseInt(text));
        case "long", "Long" -> Long.parseLong(text) + "L";
        case "double", "Double" ->
            Numbers.exact(Keys.plasticity.alpha.parse(text, Path.of("")))
                .replaceFirst("^-?\\d+$", "$0.0");
        case "boolean", "Boolean" -> Keys.tutor.saturating.parse(text, Path.of("")).toString();
        default ->
            unit.map(
                    u ->
                        u.maker
                            + "("
                            + Numbers.exact(u.reader.parse(text, Path.of("")).value())
                            + ")")
                .orElseThrow(NumberFormatException::new);
      };
    } catch (NumberFormatException | InputException e) {
      String wanted =
          unit.map(u -> u.reader.expected())
              .orElse(
                  type.matches("(?i)int|integer|long|double|boolean")
                      ? "a value of type " + type
                      : "only int, long, double, boolean, String or quantity variables a value");
      throw new InputException(
          "-p %s=%s: the notebook has %s = %s; give %s"
              .formatted(name, value, name, initial, wanted),
          e);
    }
  }
}
