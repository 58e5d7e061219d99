package twostage.internal.hints;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.settings.Key;
import twostage.settings.Keys;

/** Settings that are given as arguments, in the wrong block, or without their unit. */
final class SettingSlips {
  private static final Pattern KEYWORDS =
      Habit.compile("(rateModel|spikingModel|\\.with)\\((?=[\\w.]+ ?=[^=])(ARGS)\\)");
  private static final Pattern KEYWORD = Habit.compile("([\\w.]+) ?= ?(ARG)");
  private static final Pattern ASSIGNMENT =
      Habit.compile("(?<![\\w.])(?<!va[lr] )([\\w.]+) ?=(?!=) ?((?:PARENS|[^;{}()])*[^;{}( ])");
  private static final Pattern CALL =
      Habit.compile("\\b(with|vary|zip)\\(([\\w.]+|‹\\d+›)((?:\\.during\\(ARG\\))?), ?(ARGS)\\)");
  private static final Pattern NUMBER = Habit.compile("(?<=^|[(,] ?|= ?)(NUM)(?=$|[,)])");
  private static final Pattern BRACE =
      Habit.compile("(\\w+)\\s*(?:\\((?:PARENS|[^(){}])*+\\))?\\s*\\{|\\{|}");
  private static final Pattern COLON = Pattern.compile("(?<=^|[{;,] ?)([\\w.]+) ?: ?");
  private static final Pattern COMMA = Pattern.compile(",(?= ?(?:[\\w.]+ ?[={]|$))");
  private static final Pattern BLOCK =
      Pattern.compile("(rateModel|spikingModel|\\.with) ?\\{(.*)}");
  private static final Pattern PHASE =
      Habit.compile("(\\.then\\(ARG,ARG), ?(?=[\\w.]+ ?=)(ARGS)\\)");
  private static final Set<String> MODELS =
      Set.of("rateModel", "spikingModel", "with", "then", "probed");

  private final Line line;
  private final String before;

  /** {@code before} is the code above the line, which may have opened blocks. */
  SettingSlips(Line line, String before) {
    this.line = line;
    this.before = before.replaceAll("\"(?:\\\\.|[^\"\\\\\\n])*+\"|//.*", "");
  }

  void apply() {
    line.replace(
        KEYWORDS,
        line.language.pick(
            "Settings go in braces.", "Each setting is given by with(setting, value)."),
        this::withoutKeywords);
    if (line.language == Language.SCRIPT) {
      line.replace(
          PHASE,
          "A phase’s settings go in braces after it.",
          m ->
              m.group(1)
                  + ") { "
                  + m.group(2).replaceAll(" ?= ?", " = ").replaceAll(", ?(?=[\\w.]+ =)", "; ")
                  + " }");
      line.replace(
          COLON,
          "A setting is given with =.",
          m -> isInSettings(m) ? m.group(1) + " = " : m.group());
      line.replace(
          COMMA,
          "Settings are divided by semicolons or lines.",
          m -> isInSettings(m) ? ";" : m.group());
      assignments();
    } else {
      line.replace(
          BLOCK,
          "In a cell, each setting is given by with(setting, value).",
          m -> m.group(1).replace(".with", "").replaceFirst("l$", "l()") + calls(m.group(2)));
    }
    line.replace(CALL, "", this::call);
  }

  private String withoutKeywords(MatchResult m) {
    Stream<MatchResult> pairs = KEYWORD.matcher(m.group(2)).results();
    return line.language == Language.SCRIPT
        ? m.group(1)
            + pairs
                .map(pair -> pair.group(1) + " = " + pair.group(2))
                .collect(Collectors.joining("; ", " { ", " }"))
        : (m.group(1).startsWith(".") ? "" : m.group(1) + "()")
            + pairs
                .map(pair -> ".with(" + pair.group(1) + ", " + pair.group(2) + ")")
                .collect(Collectors.joining());
  }

  /** Whether something stands directly in a block of settings, and not in brackets there. */
  private boolean isInSettings(MatchResult m) {
    String head = before + "\n" + line.code.substring(0, m.start());
    String block = innermost(head);
    String since = head.substring(Math.max(0, head.lastIndexOf(block.isEmpty() ? "{" : block)));
    return (isGroup(block) || MODELS.contains(block))
        && StringUtils.countMatches(since, '(') == StringUtils.countMatches(since, ')');
  }

  private static boolean isGroup(String block) {
    return !block.isEmpty() && Keys.allKeys().stream().anyMatch(key -> key.block().equals(block));
  }

  /** A script's block as a cell's calls. */
  private static String calls(String block) {
    return ASSIGNMENT
        .matcher(block)
        .results()
        .map(
            m -> {
              String group = innermost(block.substring(0, m.start()));
              return ".with(%s%s, %s)"
                  .formatted(group.isEmpty() ? "" : group + ".", m.group(1), m.group(2));
            })
        .collect(Collectors.joining());
  }

  /** From the last to the first, so that a change leaves the places of those still to come. */
  private void assignments() {
    List<MatchResult> all = ASSIGNMENT.matcher(line.code).results().toList();
    for (int k = all.size() - 1; k >= 0; k--) {
      MatchResult m = all.get(k);
      String head = line.code.substring(0, m.start());
      String tail = line.code.substring(m.end());
      String block = innermost(before + "\n" + head);
      boolean inGroup = isGroup(block);
      String name = (inGroup && !m.group(1).contains(".") ? block + "." : "") + m.group(1);
      Optional<Key<?>> found = inGroup || MODELS.contains(block) ? meant(name) : Optional.empty();
      if (found.isEmpty()) {
        continue;
      }
      Key<?> key = found.get();
      String value = value(key, m.group(2));
      if (key.name().equals(name) && !(inGroup && m.group(1).contains("."))) {
        line.code = value.equals(m.group(2)) ? line.code : head + m.group(1) + " = " + value + tail;
        continue;
      }
      String own =
          key.block().isEmpty()
              ? key + " = " + value
              : "%s { %s = %s }".formatted(key.block(), last(key.name()), value);
      line.reasons.add(
          key.block().isEmpty()
              ? key + " is a setting of the whole experiment, outside " + block + " { }."
              : "%s is a setting of the block %s%s."
                  .formatted(
                      last(key.name()),
                      key.block(),
                      inGroup && !block.equals(key.block())
                          ? ", which goes beside " + block + " { } and not in it"
                          : ""));
      int close = tail.indexOf('}');
      line.code =
          !inGroup || close < 0
              ? head + own + tail
              : (head.replaceFirst("; ?$", "")
                      + tail.substring(0, close + 1)
                      + "; "
                      + own
                      + tail.substring(close + 1))
                  .replaceFirst("\\{ ?;", "{")
                  .replaceFirst(block + " ?\\{ *}; ", "");
    }
  }

  private static String innermost(String code) {
    Deque<String> open = new ArrayDeque<>();
    BRACE
        .matcher(code)
        .results()
        .forEach(
            m -> {
              if (m.group().equals("}")) {
                open.poll();
              } else {
                open.push(Objects.requireNonNullElse(m.group(1), ""));
              }
            });
    return Objects.requireNonNullElse(open.peek(), "");
  }

  private String call(MatchResult m) {
    boolean quoted = m.group(2).startsWith("‹");
    String name = line.reveal(m.group(2)).replace("\"", "");
    Optional<Key<?>> key = meant(name.replaceFirst("^Keys\\.", ""));
    // with("tutor.tau", "80 ms") is right as it is, and a name may be the user's own.
    if (key.isEmpty()
        || (quoted && m.group(4).startsWith("‹"))
        || before.matches("(?s).*\\b(va[lr]|Key<.*>) " + Pattern.quote(name) + "\\b.*")) {
      return m.group();
    }
    boolean renamed = quoted || !name.endsWith(key.get().name());
    if (renamed) {
      line.reasons.add("The setting is called " + key.get() + (quoted ? ", without quotes." : "."));
    }
    String values = value(key.get(), m.group(4));
    if (line.language == Language.CELL && m.group(1).equals("vary")) {
      // Java takes numbers one by one, and anything else as a list.
      values =
          Number.class.isAssignableFrom(key.get().type())
              ? values.replaceFirst("^List\\.of\\((.*)\\)$", "$1")
              : values.matches("(\\w+\\([^(),]*\\), ?)+\\w+\\([^(),]*\\)")
                  ? "List.of(" + values + ")"
                  : values;
    }
    if (line.language == Language.SCRIPT
        && !m.group(1).equals("with")
        && values.matches("[^()]+,[^()]+")) {
      line.reasons.add("The values go in a list.");
      values = "listOf(" + values + ")";
    }
    if (line.language == Language.CELL
        && values.startsWith("steps(")
        && key.get().type() != Comparable.class
        && !key.get().unit().isEmpty()) {
      line.reasons.add(key.get() + " needs a unit.");
      values +=
          ".stream().map(k -> " + line.language.quantity("k", key.get().unit()) + ").toList()";
    }
    if (!renamed && values.equals(m.group(4))) {
      return m.group();
    }
    if (line.reasons.isEmpty()) {
      line.reasons.add("Plain numbers are listed one by one, and quantities in List.of(…).");
    }
    return "%s(%s%s, %s)".formatted(m.group(1), renamed ? key.get() : name, m.group(3), values);
  }

  /** A setting's value or values, with the unit or the word that it takes. */
  private String value(Key<?> key, String written) {
    String text = line.reveal(written).replace("\"", "");
    Object word = key.words().get(text);
    if (word != null && written.startsWith("‹")) {
      line.reasons.add("A setting's word has no quotes.");
      return line.language.pick(
          text,
          word instanceof Enum<?> constant
              ? (Set.of("tutor.state", "noise.escape").contains(key.name())
                      ? key.type().getSimpleName() + "."
                      : "")
                  + constant.name()
              : text);
    }
    if (key.type() == Boolean.class && written.matches("[01]")) {
      line.reasons.add(key + " is true or false.");
      return String.valueOf(written.equals("1"));
    }
    if (key.type() == Integer.class
        && line.language == Language.SCRIPT
        && written.matches("\\d{1,3}(e\\d|\\.0)")) {
      line.reasons.add(key + " is a whole number.");
      return new BigDecimal(written).toBigInteger().toString();
    }
    if (line.language == Language.SCRIPT
        && key.type() != Comparable.class
        && !key.unit().isEmpty()
        && written.matches("\\d+\\.\\.\\d+")) {
      line.reasons.add(key + " needs a unit.");
      return "(" + written + ").map { it." + key.unit() + " }";
    }
    if (key.unit().isEmpty()
        || key.type() == Comparable.class
        || !written.matches(
            "[-.\\de, ]+|(listOf|List\\.of|doublings)\\([^()]*\\)"
                + line.language.pick("|(steps|linspace)\\([^()]*\\)", ""))) {
      return written;
    }
    Matcher numbers = NUMBER.matcher(written);
    Function<MatchResult, String> withUnit = m -> line.language.quantity(m.group(), key.unit());
    String fixed =
        written.startsWith("linspace")
            ? numbers.replaceAll(
                m -> m.end() == written.length() - 1 ? m.group() : withUnit.apply(m))
            : !written.startsWith("doublings")
                ? numbers.replaceAll(withUnit)
                : written.matches("doublings\\((from ?= ?)?[\\d.]+,.*")
                    ? numbers.replaceFirst(withUnit)
                    : written;
    if (!fixed.equals(written)) {
      line.reasons.add(
          "%s needs a unit, as in %s."
              .formatted(
                  key,
                  line.language.quantity(
                      NUMBER.matcher(written).results().findFirst().orElseThrow().group(),
                      key.unit())));
    }
    return fixed;
  }

  /**
   * The setting of that name, or else the first with its last part; a name that several have is
   * said.
   */
  private Optional<Key<?>> meant(String name) {
    List<Key<?>> alike =
        Keys.allKeys().stream()
            .filter(key -> last(key.name()).equalsIgnoreCase(last(name).replace("_", "")))
            .toList();
    Optional<Key<?>> exact =
        alike.stream().filter(key -> key.name().equalsIgnoreCase(name)).findFirst();
    if (exact.isEmpty() && alike.size() > 1) {
      line.reasons.add(
          "There are " + alike.stream().map(Key::name).collect(Collectors.joining(", ")) + ".");
    }
    return exact.or(() -> alike.stream().findFirst());
  }

  private static String last(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
