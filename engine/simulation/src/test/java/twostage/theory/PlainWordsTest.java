package twostage.theory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Timescale;
import twostage.settings.Units;

/** Every statement of a verdict is true of the predicted curve. */
class PlainWordsTest {
  private static final String N = "([\\d,]+)";
  private static final String X = "([\\d.e+-]*\\d)";

  @Test
  void anOvershootAndARelapseAreTold() {
    assertThat(
            Theory.of(
                    Fixtures.settings(
                        "conductor.count=40; conductor.onsetJitter=0 ms; plasticity.rate=0.05; tutor.tau=2 s"))
                .verdict()
                .get(1))
        .matches(
            "The error first rises 4\\.\\d+-fold, to 68.* From rendition .* on it stays at or below its start.*");
    assertThat(Theory.of(Fixtures.settings("feedback.delay=25 ms; renditions=80")).verdict().get(0))
        .matches(
            "Learns at first, and then gets worse: the error falls from 14.6 to 3.\\d+ in rendition \\d+, and is back at 7.\\d+ after 80 renditions.");
  }

  @Tag("slow")
  @Test
  void onRandomSettings() {
    Random random = new Random(1);
    Set<String> seen = new TreeSet<>();
    // One kind of curve is too rare to be drawn by chance.
    List<Experiment> all =
        new ArrayList<>(
            List.of(Fixtures.settings("conductor.count=20; feedback.delay=50 ms; renditions=4")));
    for (int k = 0; k < 150; k++) {
      all.add(
          Fixtures.settings(
                  "dt=4 ms; conductor.onsetJitter=0; conductor.count=" + (5 + random.nextInt(20)))
              .with(Keys.renditions, k % 50 == 49 ? 12_000 : 1 + random.nextInt(300))
              .with(Keys.plasticity.alpha, 1.0 * random.nextInt(3) * random.nextInt(8))
              .with(
                  Keys.plasticity.rate,
                  k % 30 == 0 ? 0 : StrictMath.pow(10, -5.5 + 4.2 * random.nextDouble()))
              .with(
                  Keys.tutor.tau,
                  random.nextBoolean() ? Timescale.MATCHED : Units.ms(10 << random.nextInt(9)))
              .with(Keys.feedback.delay, Units.ms(8.0 * random.nextInt(2) * random.nextInt(8))));
    }
    for (Experiment e : all) {
      Theory theory = Theory.of(e);
      double[] errors = theory.errors(IntStream.range(0, e.totalRenditions()).toArray());
      for (String line : theory.verdict().subList(0, 2)) {
        seen.addAll(check(line, e + ": " + line, theory, errors));
      }
      String frequencies = theory.verdict().get(2);
      assertThat(frequencies.contains("no frequency"))
          .isEqualTo(theory.response().orElseThrow().growing().isEmpty());
      assertThat(
              frequencies.contains("stays down")
                  || (frequencies.contains("no frequency")
                      && !frequencies.contains("all the same")))
          .as(e + ": " + frequencies)
          .isEqualTo(theory.verdict().get(1).contains("16 million"));
    }
    assertThat(seen)
        .as("the kinds of statement that were met")
        .hasSize(statements(Theory.of(Experiment.rateModel()), new double[1]).size());
  }

  /** Returns the kinds of statement in a line, of which nothing may be left over. */
  private static List<String> check(String line, String about, Theory theory, double[] errors) {
    List<String> met = new ArrayList<>();
    String rest = line;
    for (Map.Entry<String, Predicate<double[]>> statement : statements(theory, errors).entrySet()) {
      Matcher found = Pattern.compile(statement.getKey()).matcher(rest);
      if (found.find()) {
        double[] numbers =
            IntStream.rangeClosed(1, found.groupCount())
                .mapToDouble(g -> Double.parseDouble(found.group(g).replace(",", "")))
                .toArray();
        assertThat(statement.getValue().test(numbers)).as(about + " in: " + found.group()).isTrue();
        met.add(statement.getKey());
        rest = found.replaceFirst("");
      }
    }
    assertThat(rest).as(about).matches("[ .]*");
    return met;
  }

  private static Map<String, Predicate<double[]>> statements(Theory theory, double[] errors) {
    int count = errors.length;
    double first = errors[0];
    double last = errors[count - 1];
    double lowest = StatUtils.min(errors);
    double start = first * (1 + 1e-6);
    BiPredicate<Double, Double> near = (said, is) -> Math.abs(said - is) <= 0.006 * is;
    BiPredicate<Integer, Integer> staysDown =
        (from, until) ->
            IntStream.range(from, Math.min(count, until)).allMatch(r -> errors[r] <= start)
                && (until <= from
                    || new Random(2).ints(20, from, until).allMatch(r -> theory.error(r) <= start));
    IntPredicate halvesAt =
        r ->
            theory.error(r) <= first / 2
                && IntStream.range(0, Math.min(r, count)).allMatch(k -> errors[k] > first / 2);
    IntPredicate crossesAt = r -> theory.error(r) > first && theory.error(r - 1) <= start;
    Map<String, Predicate<double[]>> all = new LinkedHashMap<>();
    all.put("Learns: ", x -> last <= first / 2 && last - lowest <= 0.1 * first);
    all.put(
        "Learns little so far: ",
        x -> last < first && lowest > first / 2 && last - lowest <= 0.1 * first);
    all.put(
        "Learns little, and then gets worse: ",
        x -> lowest > first / 2 && lowest < last && last < first);
    all.put("Learns at first, and then gets worse: ", x -> lowest <= first / 2 && last > lowest);
    all.put("Does not learn: ", x -> lowest > first / 2 && last >= first * (1 - 1e-6));
    all.put(
        "the error goes from X to X in N renditions?",
        x -> near.test(x[0], first) && near.test(x[1], last) && x[2] == count);
    all.put(
        "the error falls from X to X in rendition N, and ",
        x ->
            near.test(x[0], first)
                && near.test(x[1], lowest)
                && near.test(x[1], errors[(int) x[2]]));
    all.put("is back at X after N renditions", x -> near.test(x[0], last) && x[1] == count);
    all.put(
        "(?:the error )?explodes (?:in|after) N renditions",
        x -> Double.isInfinite(last) && x[0] == count);
    all.put(", and halves in N renditions?", x -> x[0] < count && halvesAt.test((int) x[0]));
    all.put(", and would halve in N renditions?", x -> x[0] >= count && halvesAt.test((int) x[0]));
    all.put(
        "The error first rises X-fold, to X in rendition N",
        x ->
            near.test(x[1], theory.error((int) x[2]))
                && near.test(x[0], theory.error((int) x[2]) / first)
                && theory.error((int) x[2]) > first);
    all.put(
        "Stable: the error stays at or below its start for at least 16 million renditions",
        x -> staysDown.test(0, 16_000_000));
    all.put(
        "From rendition N on it stays at or below its start for at least 16 million renditions",
        x -> staysDown.test((int) x[0], 16_000_000));
    all.put(
        "Unstable: after N renditions? the error is above its start",
        x -> crossesAt.test((int) x[0]));
    all.put(
        "Stable for N renditions?; then the error is above its start",
        x -> staysDown.test(0, (int) x[0]) && crossesAt.test((int) x[0]));

    Map<String, Predicate<double[]>> patterns = new LinkedHashMap<>();
    all.forEach((words, test) -> patterns.put(words.replace("N", N).replace("X", X), test));
    return patterns;
  }
}
