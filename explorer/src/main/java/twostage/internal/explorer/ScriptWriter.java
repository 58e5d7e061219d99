package twostage.internal.explorer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twostage.lab.Session;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.Target;
import twostage.settings.Trait;
import twostage.world.Program;

/**
 * Writes runs as a script that gives their very bits. Whatever the user named stays inside quotes.
 */
final class ScriptWriter {

  private static final int NUMBERS_IN_A_LINE = 1000;

  private final Starts starts;
  private final Uploads uploads;
  private final Set<String> imports = new TreeSet<>();

  /** The functions that hold the numbers of files whose names would not tell them apart. */
  private final List<String> numbers = new ArrayList<>();

  ScriptWriter(Starts starts, Uploads uploads) {
    this.starts = starts;
    this.uploads = uploads;
  }

  /** The first run is the one on the screen, and the others are pinned. */
  String write(Scene scene) {
    StringBuilder runs = new StringBuilder();
    List<String> curves = new ArrayList<>();
    Map<String, Experiment> named = scene.named(starts, uploads);
    Set<String> pitched = Scene.withPitch(named).keySet();
    List<String> pitches = new ArrayList<>();
    named.forEach(
        (label, e) -> {
          String name = curves.isEmpty() ? "shown" : "pinned" + curves.size();
          runs.append(
              "val %s = %s\n\n".formatted(name, declaration(scene.runs().get(curves.size()), e)));
          curves.add(quoted(label) + " to " + name);
          if (pitched.contains(label)) {
            pitches.add(quoted(label) + " to " + name);
          }
        });
    String overlay = scene.overlay().isEmpty() ? "" : overlay(uploads.get(scene.overlay()));
    return "// Saved from twostage's explorer. Files that were dropped there must lie beside this script.\n"
        + imports.stream().map(path -> "@file:Import(" + path + ")\n").collect(Collectors.joining())
        + "\n"
        + runs
        + "figure(\"explored\") {\n    panel(\"A\") { learningCurve(%s)%s }\n    panel(\"B\") { output(shown, channel = %d, renditions = listOf(%s)) }\n%s}\n"
            .formatted(
                String.join(", ", curves),
                overlay + "; logScale = " + scene.log(),
                scene.channel(),
                scene.rendition() < 0 ? "last" : scene.rendition(),
                pitches.isEmpty()
                    ? ""
                    : "    panel(\"C\") { windowCurve(%s) }\n"
                        .formatted(String.join(", ", pitches)))
        + String.join("", numbers);
  }

  /**
   * Writes numbers into the script, and returns the call that gives them. A class file's text has a
   * limit.
   */
  private String embedded(Uploads.Upload upload, double[] values) {
    String name = "dropped" + (numbers.size() + 1);
    numbers.add(
        "\n// From %s. Several files had that name, so its numbers are written out.\nfun %s() = listOf(\n%s).flatMap { it.split(\" \") }.map { it.toDouble() }\n"
            .formatted(
                quoted(upload.label()),
                name,
                IntStream.iterate(0, from -> from < values.length, from -> from + NUMBERS_IN_A_LINE)
                    .mapToObj(
                        from ->
                            Arrays.stream(
                                    values, from, Math.min(values.length, from + NUMBERS_IN_A_LINE))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ", "    \"", "\",\n")))
                    .collect(Collectors.joining())));
    return name + "()";
  }

  private String target(Uploads.Upload upload, Experiment e) {
    if (uploads.namesakes(upload.name()) == 1) {
      return (upload.song() == null
              ? "targetOf(file(%s))"
              : "song(%s).experiment().get(twostage.settings.Keys.program.target)")
          .formatted(quoted(upload.name()));
    }
    Program program = Session.check(e.with(Keys.program.target, upload.target())).whole().program();
    return "%s.let { values -> targetOf(%s.ms, %d) { channel, t -> values[(t / %s).roundToInt() * %3$d + channel] } }"
        .formatted(
            embedded(upload, program.target().toArray()),
            program.duration(),
            program.channels(),
            e.number(Keys.dt));
  }

  private String overlay(Uploads.Upload upload) {
    List<String> columns =
        Objects.requireNonNull(upload.points()).columnNames().stream()
            .map(ScriptWriter::quoted)
            .toList();
    String source =
        uploads.namesakes(upload.name()) == 1
            ? "file(" + quoted(upload.name()) + ")"
            : upload.points().numericColumns().stream()
                .map(
                    column ->
                        "tech.tablesaw.api.DoubleColumn.create(%s, %s)"
                            .formatted(
                                quoted(column.name()), embedded(upload, column.asDoubleArray())))
                .collect(Collectors.joining(", ", "tech.tablesaw.api.Table.create(\"\", ", ")"));
    return "; overlay(%s, %s, %s)%s"
        .formatted(
            source,
            columns.get(0),
            columns.get(1),
            columns.size() > 2 ? " { errors(" + columns.get(2) + ") }" : "");
  }

  private String declaration(Choice choice, Experiment e) {
    Start start = starts.named(choice.start());
    Map<String, String> dropped = new HashMap<>();
    choice
        .set()
        .forEach(
            (name, text) -> {
              if (text.startsWith(Uploads.PREFIX) && Keys.key(name).type() == Target.class) {
                dropped.put(name, target(uploads.get(text), e));
              }
            });
    if (start.experiment().plugIns().isEmpty()) {
      return blocks(e, dropped);
    }
    // Code cannot be written out, so the script that has it is imported.
    imports.add(quoted(start.script().orElseThrow().toString()));
    return start.expression()
        + choice.set().entrySet().stream()
            .map(
                change ->
                    dropped.containsKey(change.getKey())
                        ? "\n    .with(twostage.settings.Keys.key(%s), %s, \"\")"
                            .formatted(quoted(change.getKey()), dropped.get(change.getKey()))
                        : "\n    .with(%s, %s)"
                            .formatted(quoted(change.getKey()), quoted(change.getValue().strip())))
            .collect(Collectors.joining());
  }

  /** A block of a script. Without a name, it stands for the settings that are in none. */
  private record Block(String syllable, String name) {
    String around(List<String> settings) {
      if (name.isEmpty()) {
        return String.join("\n    ", settings);
      }
      String block = name + " { " + String.join("; ", settings) + " }";
      return syllable.isEmpty() ? block : "syllable(%s) { %s }".formatted(quoted(syllable), block);
    }
  }

  /** The braces with those of an experiment's settings that are wanted, or "" if there are none. */
  private static String braces(
      Experiment e, Map<String, String> dropped, Predicate<Key<?>> wanted) {
    Map<Block, List<String>> blocks = new LinkedHashMap<>();
    e.values()
        .forEach(
            (key, value) -> {
              if (!wanted.test(key) || isDefault(e, key, value)) {
                return;
              }
              boolean isParameter = key.is(Trait.PARAMETER);
              String text =
                  Optional.ofNullable(dropped.get(key.name())).orElseGet(() -> literal(key, value));
              blocks
                  .computeIfAbsent(
                      new Block(key.syllable(), isParameter ? "" : key.block()),
                      block -> new ArrayList<>())
                  .add(
                      isParameter
                          ? "parameter(%s, %s)".formatted(quoted(key.ownName()), text)
                          : key.ownName() + " = " + text);
            });
    return blocks.isEmpty()
        ? ""
        : blocks.entrySet().stream()
            .map(block -> "    " + block.getKey().around(block.getValue()) + "\n")
            .collect(Collectors.joining("", " {\n", "}"));
  }

  private static boolean isDefault(Experiment e, Key<?> key, Object value) {
    return key.is(Trait.PARAMETER)
        ? key.equals(key.base())
            && Experiment.learnerModel(e.get(Keys.learner)).get(key).equals(value)
        : key.defaultIn(e.model()).equals(Optional.of(value));
  }

  /**
   * The length and name of a phase, and the times of a probe, are arguments of the call that adds
   * it.
   */
  private static boolean isArgument(Key<?> key) {
    return key.declared().equals(Keys.renditions)
        || !(key.is(Trait.PARAMETER) || Keys.allKeys().contains(key.declared()));
  }

  private static String blocks(Experiment e, Map<String, String> dropped) {
    String own =
        braces(
            e,
            dropped,
            key -> key.equals(key.base()) && !key.equals(Keys.model) && !key.equals(Keys.learner));
    StringBuilder text =
        new StringBuilder(
            e.find(Keys.learner)
                .map(learner -> "learnerModel(" + learner + ")" + own)
                .orElseGet(
                    () -> Keys.model.format(e.model()) + "Model" + (own.isEmpty() ? "()" : own)));
    for (int k = 1; k < e.phases().size(); k++) {
      Phase phase = e.phases().get(k);
      int number = k + 1;
      text.append(
          ".then(%s, %d)%s"
              .formatted(
                  quoted(phase.name()),
                  phase.settings().get(Keys.renditions),
                  braces(e, dropped, key -> key.phase() == number && !isArgument(key))));
    }
    e.probes()
        .forEach(
            probe ->
                text.append(
                    ".probed(%s, every = %d, repeats = %d%s)%s"
                        .formatted(
                            quoted(probe.name()),
                            probe.every(),
                            probe.repeats(),
                            probe.from() == 0 ? "" : ", from = " + probe.from(),
                            braces(
                                e,
                                dropped,
                                key -> key.probe().equals(probe.name()) && !isArgument(key)))));
    return text.toString();
  }

  private static String literal(Key<?> key, Object value) {
    return value instanceof Target.FromFile table
        ? "targetOf(file(" + quoted(table.file().toString()) + "))"
        : value instanceof Path file
            ? "file(" + quoted(file.toString()) + ")"
            : value instanceof String text ? quoted(text) : asKotlin(key, key.format(value));
  }

  /** A word such as all is spelt out, since Kotlin has other meanings for some. */
  private static String asKotlin(Key<?> key, String text) {
    return text.matches("-?\\d{19,}( .*)?") && key.type() != Long.class
        ? text.replaceFirst("\\d+", "$0.0").replace(' ', '.')
        : text.replace(' ', '.');
  }

  static String quoted(String text) {
    return text.chars()
        .mapToObj(
            c ->
                c == '"' || c == '\\' || c == '$'
                    ? "\\" + (char) c
                    : Character.isISOControl(c)
                            || Character.isSurrogate((char) c)
                            || c == '\u2028'
                            || c == '\u2029'
                        ? "\\u%04x".formatted(c)
                        : String.valueOf((char) c))
        .collect(Collectors.joining("", "\"", "\""));
  }
}
