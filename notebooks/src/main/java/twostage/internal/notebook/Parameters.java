package twostage.internal.notebook;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.text.StringEscapeUtils;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DecimalMarks;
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

  private Parameters() {}

  /**
   * The variables of the cells marked "parameters" count, or if there are none, those of any cell.
   */
  static Notebook apply(Notebook notebook, Map<String, String> values) {
    Predicate<Notebook.Part> isMarked =
        part -> part.runs() && part.tags().contains(Notebook.PARAMETERS);
    Predicate<Notebook.Part> counts =
        notebook.parts().stream().anyMatch(isMarked) ? isMarked : Notebook.Part::runs;
    Set<String> known = new LinkedHashSet<>();
    List<Notebook.Part> parts = new ArrayList<>();
    for (Notebook.Part part : notebook.parts()) {
      parts.add(
          counts.test(part) && !values.isEmpty()
              ? part.withSource(changed(part.source(), values, known))
              : part);
    }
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
    return new Notebook(notebook.file(), parts, notebook.metadata());
  }

  /** Only a name's first declaration is changed; {@code known} gathers the names. */
  private static String changed(String code, Map<String, String> values, Set<String> known) {
    StringBuilder changed = new StringBuilder();
    int copied = 0;
    for (Declarations.Variable variable : Declarations.in(code)) {
      String value = known.add(variable.name()) ? values.get(variable.name()) : null;
      if (value != null) {
        String initial = code.substring(variable.from(), variable.until());
        changed
            .append(code, copied, variable.from())
            .append(literal(variable.type(), variable.name(), initial, value))
            // So that later lines keep their numbers.
            .append(initial.replaceAll("[^\n]", ""));
        copied = variable.until();
      }
    }
    return changed.append(code, copied, code.length()).toString();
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
