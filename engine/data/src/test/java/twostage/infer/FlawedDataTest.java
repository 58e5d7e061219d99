package twostage.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.Table;
import twostage.settings.Units;

/** Coverage on simulated recordings with the flaws that real ones have. */
class FlawedDataTest {
  /** Data sets for each flaw and τ. The manual's table is made with 100. */
  private static final int SETS = Integer.getInteger("sets", 4);

  private static final int[] TAUS = {20, 40, 80, 160, 320, 640};

  enum Flaw {
    NONE,
    LATENCY,
    OFFSET,
    UNEQUAL,
    SHARED,
    ALL
  }

  /**
   * 20 trials of 600 ms at 2 ms. {@code added} gives more rate from the time and the error so far.
   */
  private static Observations recording(
      Flaw flaw,
      double tau,
      int lag,
      long seed,
      double noise,
      BiFunction<Integer, double[], Double> added) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Predicate<Flaw> has = one -> flaw == one || flaw == Flaw.ALL;
    int latency = has.test(Flaw.LATENCY) ? 5 + random.nextInt(56) : 0;
    double offset = has.test(Flaw.OFFSET) ? 30 * random.nextGaussian() : 0;
    double[] shared = wander(random);
    double[][] error = new double[20][];
    double[][] rate = new double[20][];
    double[] before = wander(random);
    for (int k = 0; k < error.length; k++) {
      double[] own = wander(random);
      double[] now =
          has.test(Flaw.SHARED)
              ? new ArrayRealVector(own).combine(0.4, 1, new ArrayRealVector(shared)).toArray()
              : own;
      double[] drive = lag == 0 ? now : before;
      int samples = has.test(Flaw.UNEQUAL) ? 100 + random.nextInt(201) : 300;
      error[k] = IntStream.range(0, samples).mapToDouble(n -> now[2 * n] + offset).toArray();
      rate[k] = new double[samples];
      double x = 0;
      double slow = 0;
      for (int t = 0; t < 2 * samples; t++) {
        x += ((t < latency ? 0 : drive[t - latency]) - x) / tau;
        slow += -slow / 15 + 0.25 * random.nextGaussian();
        if (t % 2 == 0) {
          rate[k][t / 2] =
              80 - 4 * x + noise * (slow + random.nextGaussian()) + added.apply(t, drive);
        }
      }
      before = now;
    }
    return Observations.of(Units.ms(2), error, rate);
  }

  /** An error with a memory of 40 ms and a standard deviation near 6. */
  private static double[] wander(Random random) {
    return DoubleStream.iterate(
            6 * random.nextGaussian(), e -> e - e / 40 + 1.35 * random.nextGaussian())
        .limit(600)
        .toArray();
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(Flaw.class)
  void determinedAnswersCoverTheTruth(Flaw flaw) {
    StringBuilder row = new StringBuilder("| " + flaw);
    long determined = 0;
    long covered = 0;
    for (int tau : TAUS) {
      List<Inference> answers =
          IntStream.range(0, SETS)
              .parallel()
              .mapToObj(
                  k ->
                      Inference.of(
                          recording(
                              flaw,
                              tau,
                              k % 2,
                              Objects.hash(flaw.name(), tau, k),
                              2,
                              (t, e) -> 0.0)))
              .filter(answer -> answer.doubt().isEmpty())
              .toList();
      long right = answers.stream().filter(a -> a.low() <= tau && tau <= a.high()).count();
      row.append(" | ").append(right).append('/').append(answers.size());
      determined += answers.size();
      covered += right;
    }
    System.out.println(row + " |");
    assertThat((double) covered).isGreaterThanOrEqualTo(0.9 * determined);
    assertThat((double) determined)
        .isGreaterThanOrEqualTo((flaw == Flaw.NONE ? 0.9 : 0.5) * SETS * TAUS.length);
  }

  /** As one would make them in NumPy: a moving sum of noise, sampled at the filter's own step. */
  private static Observations plain(
      int latency, double offset, double shared, double noise, IntUnaryOperator length) {
    Random random = new Random(1);
    double[][] error = new double[20][];
    double[][] rate = new double[20][];
    for (int k = 0; k < 20; k++) {
      double[] white = DoubleStream.generate(random::nextGaussian).limit(640).toArray();
      double[] e =
          IntStream.range(0, length.applyAsInt(k))
              .mapToDouble(
                  t ->
                      shared * Math.sin(t / 40.0)
                          + (shared > 0 ? 0.5 : 1) * StatUtils.sum(white, t, 40))
              .toArray();
      error[k] = DoubleStream.of(e).map(v -> v + offset).toArray();
      rate[k] = new double[e.length];
      double x = 0;
      for (int t = 0; t < e.length; t++) {
        x += ((t < latency ? 0 : e[t - latency]) - x) / 80;
        rate[k][t] = 80 - 4 * x + noise * random.nextGaussian();
      }
    }
    return Observations.of(Units.ms(1), error, rate);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "10, 0", "25, 0", "0, 10", "120, -2000"})
  void theLatencyAndTheZeroAreFound(int latency, double offset) {
    Table answer =
        Inference.of(plain(latency, offset, 0, 1, k -> 600)).table(Units.ms(80), Units.ms(40));
    assertThat(answer.doubleColumn("tau_ms").get(0)).isCloseTo(80, within(1.0));
    assertThat(answer.doubleColumn("latency_ms").get(0)).isCloseTo(latency, within(0.5));
    assertThat(answer.doubleColumn("error_zero").get(0)).isCloseTo(offset, within(0.1));
  }

  @Test
  void lagsAreComparedOnTheSameSamples() {
    Inference answer = Inference.of(plain(0, 0, 10, 10, k -> k % 2 == 0 ? 300 : 600));
    assertThat(answer.lag()).isZero();
    assertThat(80.0).isBetween(answer.low(), answer.high());
  }

  @Test
  void anErrorThatNeverChangesGivesTauButNoLag() {
    Table answer = Inference.of(plain(0, 0, 1e9, 1e8, k -> 600)).table(Units.ms(80), Units.ms(40));
    assertThat(answer.doubleColumn("tau_ms").get(0)).isCloseTo(80, within(2.0));
    assertThat(answer.doubleColumn("lag_trials").isMissing(0)).isTrue();
  }

  static Stream<Arguments> misfits() {
    BiFunction<Integer, double[], Double> direct = (t, e) -> -0.7 * e[t];
    BiFunction<Integer, double[], Double> integral = (t, e) -> -0.01 * StatUtils.sum(e, 0, t);
    BiFunction<Integer, double[], Double> locked = (t, e) -> 3 * Math.sin(t / 70.0);
    BiFunction<Integer, double[], Double> restless = (t, e) -> -4 * e[0] * Math.exp(-t / 80.0);
    return Stream.of(
        Arguments.of("direct", direct),
        Arguments.of("integral", integral),
        Arguments.of("locked to the song", locked),
        Arguments.of("not at rest", restless));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("misfits")
  void aModelThatDoesNotFitDeterminesNothing(
      String name, BiFunction<Integer, double[], Double> added) {
    for (Flaw flaw : List.of(Flaw.NONE, Flaw.SHARED)) {
      Inference answer = Inference.of(recording(flaw, 80, 0, 1, 1, added), 0);
      assertThat(answer.doubt()).as("%s, %s: %s", name, flaw, answer).isPresent();
    }
  }
}
