package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.base.Memory;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Model;

/** Whatever a parser is given, the outcome is a result or one short message with exit code 2. */
class MangledInputTest extends InProcess {
  private static final int TRIES = Integer.getInteger("mangled", 120);
  private static final List<String> JUNK =
      Stream.concat(
              Stream.of(
                  "~-1~0~1e308~1e-320~1e9999~-1e300~NaN~Infinity~2147483647~2147483648~9223372036854775807~99999999999999999999~0.5~,~;~\t~ ~\"~'~\\~\\u12~\\u0000~\0~\n~\r~=~:~#~%s~$1~-~..~/~{~}~[~]~null~[]~{}~true~last~all~ms~1,000~٣~🐦~\uFEFF~\u2028"
                      .split("~", -1)),
              Stream.of("5", "x", "1,000", "0 ", "[", "\\", ",", "\\u0035")
                  .map(text -> text.repeat(6000)))
          .toList();
  private static final Pattern TOKEN = Pattern.compile("\"\\w*\"|[\\w.]+|(?s:.)");
  private static final String SETTINGS =
      "model = rate\nrenditions = 2\ndt = 1 ms\ntutor.tau = 0.1 s\nplasticity.alpha = 7\nconductor.count = 4\nseed = 3\n";

  private static String mangled(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text).results().map(MatchResult::group).toList());
    for (int edits = 1 + random.nextInt(2); edits > 0 && !tokens.isEmpty(); edits--) {
      int at =
          random.nextInt(Math.min(tokens.size(), random.nextBoolean() ? 40 : Integer.MAX_VALUE));
      String junk = JUNK.get(random.nextInt(JUNK.size()));
      switch (random.nextInt(8)) {
        case 0 -> tokens.subList(at, tokens.size()).clear();
        case 1 -> tokens.add(at, junk);
        case 2 -> tokens.set(at, tokens.get(random.nextInt(tokens.size())));
        default -> tokens.set(at, junk);
      }
    }
    return String.join("", tokens);
  }

  /** Returns whether it was a result. */
  private boolean check(String input, List<String> problems, String... command) {
    Ended ended = run(command);
    if ((ended.code() != 0 && ended.code() != 2)
        || ended.err().length() > 1500
        || Pattern.compile("\\w(Exception|Error)\\b|\tat ").matcher(ended.err()).find()) {
      problems.add(
          StringUtils.abbreviate(input.replaceAll("(.{1,6}?)\\1{9,}+", "$1…"), 150)
              + " gave "
              + ended.code()
              + ": "
              + StringUtils.abbreviate(ended.err(), 400));
    }
    return ended.code() == 0;
  }

  static Stream<Arguments> files() {
    String traces =
        IntStream.range(0, 40)
            .mapToObj(k -> "%d,%d,%d,%d\n".formatted(k / 20, k % 20, k * k % 7, 80 + k % 3))
            .collect(Collectors.joining());
    return Stream.of(
        Arguments.of("f", SETTINGS, "check @f"),
        Arguments.of(
            "f",
            "model = spiking\ndt = 0.5 ms\nweights.mean = 30 pA\nstudent.refractory = 1 ms\nconductor.burstRate = 600 Hz\n",
            "check @f"),
        Arguments.of(
            "f", "time_ms,a,b\n0,1,2\n10,1.5,2\n20,3,4\n", "check @s --set=program.target=@f"),
        Arguments.of(
            "f", "conductor,student,weight\n0,0,1.5\n1,1,2\n", "check @s --set=weights.initial=@f"),
        Arguments.of(
            "f",
            "neuron,start_ms,end_ms,level\n0,0,10,1\n1,5,20,2\n",
            "check @s --set=conductor.activity=@f"),
        Arguments.of(
            "f",
            "rendition,neuron,time_ms\n0,0,1\n1,1,2.5\n",
            "check @s --set=model=spiking --set=tutor.spikes=@f"),
        Arguments.of("f", "train,time_ms\na,1\na,2.5\nb,3\nb,9\n", "spikes @f"),
        Arguments.of("f", "# unit: s\na 0.1 0.2 0.4\nb 0.3 0.5\n", "spikes @f"),
        Arguments.of(
            "f",
            "trial,time_ms,error,tutor_hz\n" + traces,
            "infer @f --tau1=80 --out=@s/not-a-folder"),
        Arguments.of(
            "f.provenance.json",
            """
            {"format":1,"twostage":"1","numerics":1,"engine":"fast","quick":false,"overrides":["seed=2"],"sources":{"s":"0"},
            "settings":{"model":"rate","renditions":"2"},"runs":[{"run":0,"id":"a","errors":"b","settings":{"seed":"2"}}]}""",
            "check @f.provenance.json"),
        Arguments.of(
            "f.ipynb",
            """
            {"nbformat":4,"cells":[{"cell_type":"code","id":"a","metadata":{"tags":["parameters"]},"source":["int a = 1, b = 2;"]}]}""",
            "notebook @f.ipynb -p b=2 --out=@s/not-a-folder"));
  }

  /**
   * Where a result would take long to make, the command stops at a folder that cannot be written.
   */
  @Tag("slow")
  @ParameterizedTest
  @MethodSource("files")
  void aMangledFile(String name, String text, String line) throws IOException {
    write("s", SETTINGS);
    write(name, text);
    Ended whole = run(line.split(" ", -1));
    assertThat(whole.code() == 0 || whole.err().contains("cannot write in"))
        .as(whole.err())
        .isTrue();
    Random random = new Random(text.hashCode());
    List<String> problems = new ArrayList<>();
    for (int k = 0; k < TRIES; k++) {
      String input = mangled(text, random);
      Files.write(folder.resolve(name), input.getBytes(UTF_8));
      check(input, problems, line.split(" ", -1));
    }
    assertThat(problems).isEmpty();
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "check @s --set=tutor.tau=80ms --set=renditions=3 --record=output:0-1,last:1 --threads=2 --engine=fast",
        "run @s --out=@out --slurm --dry-run --time=1-2:00 --mem=2G --partition=p --max-tasks=3 --runs-per-task=2",
        "store prune --older-than=3"
      })
  void mangledOptions(String line) throws IOException {
    write("s", SETTINGS);
    System.setProperty("twostage.install", "/opt/twostage");
    Random random = new Random(line.hashCode());
    List<String> problems = new ArrayList<>();
    int results = 0;
    for (int k = 0; k < TRIES; k++) {
      String[] words = (line + " --store=@").split(" ", -1);
      int at = 2 + random.nextInt(words.length - 3);
      int from = words[at].indexOf('=') + 1;
      words[at] = words[at].substring(0, from) + mangled(words[at].substring(from), random);
      results += check(words[at], problems, words) ? 1 : 0;
    }
    assertThat(problems).isEmpty();
    assertThat(results).isBetween(1, TRIES - 1);
  }

  @Test
  void everySettingTakesOrRefusesExtremeValues() throws IOException {
    List<String> problems = new ArrayList<>();
    for (Key<?> key : Keys.allKeys()) {
      write("s", "renditions = 1\nmodel = " + (key.appliesTo(Model.SPIKING) ? "spiking" : "rate"));
      for (String number : List.of("1e-300", "1e300", "100000000")) {
        String set = key + "=" + number + " " + key.unit();
        check(set, problems, "check", "@s", "--store=@", "--set", set);
      }
    }
    assertThat(problems).isEmpty();
  }

  @Test
  void aLongValueIsReadOrRefusedByName() throws IOException {
    fault("10-long-value");
    assertThat(ok("check", "@long.properties", "--store=@").out())
        .contains("tutor.gain = 0.5555555555555556");
    write("s", "tutor.gain = 0." + "5".repeat(1_000_000));
    assertThat(refused("check", "@s")).contains("s:1: 'tutor.gain = 0.55").hasSizeLessThan(300);
  }

  @Test
  void aSweepTooLargeIsRefusedAtItsLine() throws IOException {
    fault("11-huge-sweep");
    assumeTrue(Memory.budget() < 9e6 * 4096, "needs a heap in which nine million runs do not fit");
    assertThat(refused("check", "@huge.exp.kts"))
        .contains(
            "huge.exp.kts:2: the sweep over plasticity.alpha and tutor.gain: 9,000,000 runs do not fit");
    write("s.exp.kts", "val s = sweep(rateModel()) { vary(seed, 1..2_000_000_000) }");
    assertThat(refused("check", "@s.exp.kts")).contains("s.exp.kts:1: seed has too many values");
  }
}
