package twostage.internal.hints;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One habit from Python or MATLAB, with its fix in both of our languages.
 *
 * @param reason in it, {@code @{a|b}} is a in a script and b in a cell
 */
record Habit(Pattern pattern, String reason, BiFunction<MatchResult, Line, String> fix) {
  private static final String BRACES =
      "A condition or a loop goes in round brackets, and its body in braces.";

  /** In the order in which they are applied. In a fix, $0 leaves what is right in that language. */
  static final List<Habit> ALL =
      List.of(
          habit(
              "^(import (numpy|scipy|pandas|math|matplotlib|twostage$).*|from \\S+ import .*|(clear( all)?|clc|close all|hold on|plt\\.show\\(\\));?)$",
              "This line is not needed here.",
              "// $0",
              "// $0"),
          new Habit(
              "\\bf(‹\\d+›)",
              "There are no f-strings.",
              (m, line) -> interpolated(line, m.group(1))),
          habit(
              "\\b(?:np|numpy|math)\\.pi\\b|(?<![\\w.])(?<!va[lr] )pi\\b(?= ?[*/)])|(?<=[*/(] )pi\\b|(?<=[*/(])pi\\b",
              "π is PI.",
              "PI",
              "PI"),
          habit(
              "\\b(?:np|numpy)\\.(?:as)?array\\((\\[[^\\[\\]]*\\])\\)",
              "There is no NumPy here.",
              "$1",
              "$1"),
          habit(
              "\\b(?:np|numpy|math)\\.log\\(",
              "The natural logarithm is @{ln|log}.",
              "ln(",
              "log("),
          habit(
              "(?<![\\w.])(?:np|numpy|math)\\.(?=(?:sqrt|exp|abs|a?(?:sin|cos|tan)h?|log10|floor|ceil|round|min|max|sum|mean|linspace|logspace|arange)\\()",
              "Mathematical functions need no prefix.",
              "",
              ""),
          habit(
              "(?<![\\w.])logspace\\((ARGS)\\)",
              "There is no logspace.",
              "linspace($1).map { 10.0.pow(it) }",
              "linspace($1).stream().map(k -> pow(10, k)).toList()"),
          habit(
              "(?<![\\w.])(?:(?:np\\.power|math\\.pow|power|pow)\\((ARG), ?(ARG)\\))",
              "A power is written @{x.pow(2)|pow(x, 2)}.",
              "($1).toDouble().pow($2)",
              "pow($1, $2)"),
          habit("(?<![\\w.])list\\((ARG)\\)", "", "$1", "$1"),
          habit(
              "(?<![\\w.])(?:listOf|List\\.of)\\(",
              "A list is written @{listOf|List.of}(…).",
              "listOf(",
              "List.of("),
          habit(
              "(?<==|= |, |in )\\((NUM(?:, ?NUM)+)\\)",
              "A list is written @{listOf|List.of}(…).",
              "listOf($1)",
              "List.of($1)"),
          new Habit(
              "(?<==|= |\\()\\{(‹\\d+› ?:[^{}]*)\\}",
              "A dictionary is a map.",
              (m, line) ->
                  line.language.pick("mapOf(", "Map.of(")
                      + m.group(1).replaceAll(" ?: ?", line.language.pick(" to ", ", "))
                      + ")"),
          habit(
              "(?<== )([^=(){}]+?) if ([^{}]+?) else ([^{}]+?)(?=;?$| ?\\})",
              "A choice between two values is written the other way round.",
              "if ($2) $1 else $3",
              "$2 ? $1 : $3"),
          habit(
              "(?<![\\w.])(\\w+)\\.append\\((ARG)\\)",
              "A list has no append.",
              "$1 + $2",
              "$1.add($2)"),
          habit(
              "^([a-z]\\w*)\\.((?:\\w+\\.\\w+|renditions|seed|dt)) ?= ?(.+?);?$",
              "An experiment never changes; with makes a changed copy.",
              "val changed = $1.with { $2 = $3 }",
              "var changed = $1.with($2, $3)"),
          habit(
              "(?<=vary\\(|zip\\()([\\w.]+) ?= ?",
              "The setting and its values are two arguments.",
              "$1, ",
              "$1, "),
          habit(
              "(?<![\\w.])(?:plt\\.)?(?:title\\((‹\\d+›)\\))",
              "A panel’s title is set.",
              "title = $1",
              "$0"),
          habit(
              "(?<![\\w.])(?:plt\\.)?([xy])label\\((‹\\d+›)\\)",
              "A panel’s label is set.",
              "$1Label = $2",
              "$0"),
          habit(
              "(?<=\\{ |; |^)(seeds|renditions|columns)\\((\\w+)\\)",
              "That is set, and not called.",
              "$1 = $2",
              "$0"),
          habit(
              "(?<![\\w.])((?!\\d)\\w+|PARENS) ?\\* ?(ms|Hz|mV|pA|nA|MOhm|mM)\\b(?!\\()",
              "A quantity is written as in @{80.ms|ms(80)}.",
              "$1.$2",
              "$2($1)"),
          habit(
              "(?<![\\w.])(\\d+)\\.\\.(\\d+)",
              "A range is written with steps.",
              "$0",
              "steps($1, $2, 1)"),
          habit(
              "^for (\\w+), ?(\\w+) in enumerate\\((ARG)\\):$",
              BRACES,
              "for (($1, $2) in $3.withIndex()) {",
              "for (int $1 = 0; $1 < len($3); $1++) { var $2 = $3.get($1);"),
          habit(
              "^for (\\w+), ?(\\w+) in zip\\((ARG), ?(ARG)\\):$",
              BRACES,
              "for (($1, $2) in $3.zip($4)) {",
              "for (int k = 0; k < len($3); k++) { var $1 = $3.get(k); var $2 = $4.get(k);"),
          habit(
              "^((?:va[lr] )?\\w+) ?= ?(?:lambda (\\w+):|@\\((\\w+)\\)) ?(.+?);?$",
              "A function that is kept says the type of its value.",
              "$1 = { $2$3: Double -> $4 }",
              "$1 = (DoubleUnaryOperator) $2$3 -> $4"),
          habit(
              "\\b(xRange|range) ?= ?[\\[(](NUM)[, ] ?(NUM)[\\])]",
              "A range is written with two dots.",
              "$1 = $2..$3",
              "$0"),
          habit("\\bTrue\\b", "Write true and false in small letters.", "true", "true"),
          habit("\\bFalse\\b", "Write true and false in small letters.", "false", "false"),
          habit("\\bis not None\\b", "None is null.", "!= null", "!= null"),
          habit("\\bis None\\b", "None is null.", "== null", "== null"),
          habit("\\bNone\\b", "None is null.", "null", "null"),
          habit("~=", "“Not equal” is !=.", "!=", "!="),
          habit("\\.([*/^])(?= ?[\\w(])", "Operators have no dot.", "$1", "$1"),
          new Habit(
              "(?<![\\w.])(NUM) ?(?:\\* ?|\\.)?(UNIT)\\b(?!\\()|(?<![\\w.])(UNIT)\\((NUM)\\)",
              "A quantity is written as in @{80.ms|ms(80)}.",
              (m, line) ->
                  m.group(1) != null
                      ? line.language.quantity(m.group(1), m.group(2))
                      : line.language.quantity(m.group(4), m.group(3))),
          new Habit(
              "(ATOM) ?(?:\\*\\*|\\^) ?(-?ATOM)",
              "A power is written @{x.pow(2)|Math.pow(x, 2)}.",
              (m, line) ->
                  line.language == Language.CELL
                      ? "Math.pow(%s, %s)".formatted(m.group(1), m.group(2))
                      : real(m.group(1))
                          + ".pow("
                          + m.group(2).replaceFirst("^\\((.*)\\)$", "$1")
                          + ")"),
          habit(
              "\\blambda ([\\w, ]+): ?(ARG)",
              "A function is written @{{ x -> … }|x -> …}.",
              "{ $1 -> $2 }",
              "($1) -> $2"),
          habit(
              "@\\(([\\w, ]+)\\) ?(ARG)",
              "A function is written @{{ x -> … }|x -> …}.",
              "{ $1 -> $2 }",
              "($1) -> $2"),
          habit("^for (\\w+) ?= ?(.+?)[,;]?$", "", "for $1 in $2:", "for $1 in $2:"),
          new Habit(
              "(?<![\\w.])(?:range|arange)\\((ARG)(?:, ?(ARG))?(?:, ?(ARG))?\\)",
              "A range includes its last value.",
              (m, line) -> Ranges.python(line.language, m)),
          new Habit(
              "(?<=in |= |=|, |,|\\(|\\[)(NUM|\\w+):(?:(NUM|\\w+):)?(NUM|\\w+)(?= ?(?:[:)\\];]|\\}|$))",
              "A range is not written with colons.",
              (m, line) -> Ranges.matlab(line.language, m)),
          habit("(?<![\\w)\\]›])\\[((?:-?\\w+\\.\\.\\w+|steps\\(ARGS\\)))\\]", "", "$1", "$1"),
          habit(
              "(?<![\\w)\\]›])\\[(ARG) for (\\w+) in (ARG)\\]",
              "A list is made from another with map.",
              "($3).map { $2 -> $1 }",
              "$3.stream().map($2 -> $1).toList()"),
          new Habit(
              "(?<![\\w)\\]›>])\\[([^\\[\\]]*)\\]",
              "A list is written @{listOf|List.of}(…).",
              (m, line) ->
                  line.language.pick("listOf(", "List.of(")
                      + String.join(
                          ", ",
                          m.group(1)
                              .strip()
                              .split(m.group(1).contains(",") ? " *, *" : " *; *| +", -1))
                      + ")"),
          habit(
              "(?<=[\\w)])(?:\\[-1\\]|\\(end\\))",
              "That is not how to get the last item.",
              ".last()",
              ".stream().reduce((a, b) -> b).orElseThrow()"),
          habit(
              "^for (\\w+) in steps\\((-?\\d+|\\w+), (ARG), 1\\):?$",
              BRACES,
              "$0",
              "for (int $1 = $2; $1 <= $3; $1++) {"),
          habit("^for (\\w+) in (.+?) ?[:{]?$", BRACES, "for ($1 in $2) {", "for (var $1 : $2) {"),
          habit(
              "^(?:\\} ?)?(?:elif|elseif) (.+?) ?[:{]?$",
              BRACES,
              "} else if ($1) {",
              "} else if ($1) {"),
          habit("^else:$", BRACES, "} else {", "} else {"),
          habit(
              "^(if|while) (?:\\((.*)\\) ?:|([^(].*?) ?[:{]?)$",
              BRACES,
              "$1 ($2$3) {",
              "$1 ($2$3) {"),
          habit("^end(for|if|while)?;?$", BRACES, "}", "}"),
          new Habit(
              "^(?:def |function (?:\\w+ ?= ?)?)(\\w+)\\(([\\w, ]*)\\):?$",
              "A function says the types of its values, and its body goes in braces.",
              (m, line) -> function(line.language, m)),
          habit("\\band\\b", "“And” is &&.", "&&", "&&"),
          habit("\\bor\\b(?!\\()", "“Or” is ||.", "||", "||"),
          new Habit(
              "(?:(?<![\\w.])not\\b|(?<![\\w)])~(?= ?\\()) ?((?:PARENS|[^&|(){}])+?)(?= ?(?:&&|\\|\\||[){};]|$))",
              "“Not” is !.",
              (m, line) ->
                  m.group(1).matches("\\w+|\\([^()]*\\)")
                      ? "!" + m.group(1)
                      : "!(" + m.group(1) + ")"),
          habit("(?<![\\w.])disp\\(", "Printing is println.", "println(", "println("),
          habit("(?<![\\w.])print\\(", "Printing is println.", "$0", "println("),
          habit(
              "(?<![\\w.])fprintf\\((ARGS)\\)",
              "That is not how to print with a format.",
              "print(String.format($1))",
              "printf($1)"),
          habit(
              "(?<![\\w.])(?:length|numel|size)\\((ARG)\\)",
              "The length of a list is len.",
              "len($1)",
              "len($1)"),
          habit(
              "(?<![\\w.])(?:str|num2str)\\((ARG)\\)",
              "That is not how a number becomes text.",
              "($1).toString()",
              "String.valueOf($1)"),
          habit(
              "(?<![\\w.])float\\((ARG)\\)",
              "That is not how to convert a number.",
              "($1).toDouble()",
              "(double) ($1)"),
          habit(
              "(?<![\\w.])int\\((ARG)\\)",
              "That is not how to convert a number.",
              "($1).toInt()",
              "(int) ($1)"),
          habit(
              "(?<![\\w.])(max|min)\\((ARG)\\)",
              "That is not how to ask this of a list.",
              "$2.$1()",
              "Collections.$1($2)"),
          habit(
              "(?<![\\w.])sum\\((ARG)\\)",
              "That is not how to ask this of a list.",
              "$1.sum()",
              "mean($1) * len($1)"),
          habit("(?<![\\w.])log\\((ARG)\\)", "The natural logarithm is ln.", "ln($1)", "$0"),
          habit(
              "(?<![\\w.])(?:plt\\.)?plot\\((\\w+)\\);?$",
              "Plots are panels, such as learningCurve.",
              "figure(\"curve\") { panel { learningCurve($1) } }",
              "learningCurve($1)"),
          habit("^val (?=\\w+ ?=)", "A new value starts with var here.", "$0", "var "));

  private Habit(String pattern, String reason, BiFunction<MatchResult, Line, String> fix) {
    this(compile(pattern), reason, fix);
  }

  /** A pattern in which some words in capitals stand for pieces of code. */
  static Pattern compile(String pattern) {
    return Pattern.compile(
        pattern
            .replace("ATOM", "(?:[\\w.]++(?:PARENS)?|PARENS)")
            .replace("ARGS", "(?:PARENS|[^()])*+")
            .replace("ARG", "(?:PARENS|(?! for )[^,(){}\\[\\]])++")
            .replace("PARENS", "\\((?:[^()]|\\((?:[^()]|\\([^()]*+\\))*+\\))*+\\)")
            .replace("NUM", "-?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE]-?\\d+)?")
            .replace("UNIT", "ms|s|Hz|mV|pA|nA|MOhm|mM"));
  }

  private static Habit habit(String pattern, String reason, String script, String cell) {
    return new Habit(
        pattern,
        reason,
        (m, line) ->
            Pattern.compile("\\$(\\d)")
                .matcher(line.language.pick(script, cell))
                .replaceAll(
                    slot ->
                        Matcher.quoteReplacement(
                            Objects.requireNonNullElse(
                                m.group(Integer.parseInt(slot.group(1))), ""))));
  }

  void applyTo(Line line) {
    line.replace(
        pattern,
        reason.replaceAll("@\\{([^|]*)\\|([^}]*)}", line.language.pick("$1", "$2")),
        found -> fix.apply(found, line));
  }

  private static String interpolated(Line line, String placeholder) {
    return line.keep(
        line.reveal(placeholder)
            .replaceAll("\\{([^{}:]+)(:[^{}]*)?}", line.language.pick("\\${$1}", "\" + ($1) + \""))
            .replace(" + \"\"", ""));
  }

  private static String real(String base) {
    return base.matches("\\d+")
        ? base + ".0"
        : base.matches("\\d*\\.\\d+") ? base : base + ".toDouble()";
  }

  private static String function(Language language, MatchResult m) {
    String values =
        m.group(2).strip().replaceAll("(\\w+)", language.pick("$1: Double", "double $1"));
    return language == Language.SCRIPT
        ? "fun %s(%s): Double {".formatted(m.group(1), values)
        : "double %s(%s) {".formatted(m.group(1), values);
  }
}
