package twostage.learners.builtin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.learners.Brain;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.Units;

class BuiltInLearnersTest {
  /**
   * A brain whose streams give the reference cases' draws. Their count is state, so that it goes
   * through phases.
   */
  private static Brain withGivenDraws(Brain brain) {
    return (Brain)
        java.lang.reflect.Proxy.newProxyInstance(
            Brain.class.getClassLoader(),
            new Class<?>[] {Brain.class},
            (proxy, method, arguments) -> {
              if (!method.getName().equals("draws")) {
                return method.invoke(brain, arguments);
              }
              long m = arguments[0].equals("tutor") ? 31 : 57;
              double[] count = brain.state("drawn_" + arguments[0]);
              return new Draws() {
                @Override
                public double normal() {
                  long k = (long) count[0]++;
                  return ((m * k * k + 7 * k) % 1009 - 504) / 291.0;
                }

                @Override
                public double uniform() {
                  throw new UnsupportedOperationException();
                }
              };
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"headphones", "noise", "states"})
  void basalGangliaMatchesTheReference(String name) throws IOException {
    Path folder = Fixtures.REFERENCE.resolve("learners").resolve(name);
    Result result =
        Fixtures.LAB.run(
            Experiment.fromFile(folder.resolve("settings.properties"))
                .with(
                    Keys.learner,
                    Learner.of("given", brain -> BasalGanglia.build(withGivenDraws(brain)))));
    double[][] weights = Fixtures.rows(folder.resolve("expected/weights.csv"));
    assertThat(result.windowMeans())
        .containsExactly(
            Fixtures.column(Fixtures.rows(folder.resolve("expected/window.csv")), 1), within(1e-8));
    assertThat(last(result, "student")).containsExactly(Fixtures.column(weights, 1), within(1e-8));
    assertThat(last(result, "tutor")).containsExactly(Fixtures.column(weights, 2), within(1e-8));
  }

  private static double[] last(Result result, String state) {
    return result.recordedState(state).get(result.renditions() - 1).toArray();
  }

  private static Result run(String settings) {
    return Fixtures.LAB.run(Fixtures.settings(settings));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-40, 100, 400})
  void leakySettlesWhereCorrectionAndLeakCancel(double shift) {
    double m =
        last(
            run(
                "learner=leaky; renditions=3000; learner.noise=0; learner.rate=0.03; learner.leak=0.01; learner.width=130; feedback.shift="
                    + shift),
            "m")[0];
    double e = m + shift;
    assertThat(0.01 * m)
        .isNotZero()
        .isCloseTo(-0.03 * e / StrictMath.pow(1 + e * e / 130 / 130, 2), within(1e-9));
  }

  @Test
  void aDeafLeakyBirdOnlyForgets() {
    String trained =
        "learner=leaky; renditions=200; learner.rate=0.03; learner.leak=0.01; feedback.shift=50";
    assertThat(last(run(trained + "; phase.2.renditions=100; phase.2.feedback.deaf=true"), "m")[0])
        .isCloseTo(last(run(trained), "m")[0] * StrictMath.pow(0.99, 100), within(1e-10))
        .isLessThan(-1);
  }

  @Test
  void theStableDensityIsGaussianAtIndexTwoAndCauchyAtOne() {
    double[] gaussian = new StableDensity(2, 24).samples(1000);
    double[] cauchy = new StableDensity(1, 7.4).samples(1000);
    for (int x = -1000; x <= 1000; x++) {
      assertThat(gaussian[x + 1000])
          .isCloseTo(
              StrictMath.exp(-x * x / (4.0 * 24 * 24)) / (2 * 24 * Math.sqrt(Math.PI)),
              within(1e-13));
      assertThat(cauchy[x + 1000]).isCloseTo(7.4 / Math.PI / (7.4 * 7.4 + x * x), within(1e-13));
    }
    assertThat(new StableDensity(0.282, 12.1).samples(1)[1])
        .isCloseTo(
            org.apache.commons.math3.special.Gamma.gamma(1 + 1 / 0.282) / Math.PI / 12.1,
            within(1e-11));
  }

  /**
   * With Gaussians it is a Kalman filter, whose variance v settles where v = 1/(1/v + 1/a + 1/b) +
   * k.
   */
  @Test
  void withGaussiansBayesianIsAKalmanFilter() {
    Result result =
        run(
            "learner=bayesian; renditions=30000; feedback.shift=60; learner.blurIndex=2; learner.heardIndex=2; learner.feltIndex=2; learner.blurScale=20; learner.heardScale=30; learner.feltScale=60");
    double[] p = last(result, "density");
    double mean = IntStream.range(0, p.length).mapToDouble(x -> (x - 1000) * p[x]).sum();
    double variance =
        IntStream.range(0, p.length)
            .mapToDouble(x -> (x - 1000 - mean) * (x - 1000 - mean) * p[x])
            .sum();
    double a = 2 * 30 * 30;
    double b = 2 * 60 * 60;
    assertThat(mean).isCloseTo(-60 * b / (a + b), within(1e-4));
    assertThat(variance).isCloseTo(1 / (1 / variance + 1 / a + 1 / b) + 2 * 20 * 20, within(1e-3));
    assertThat(result.windowMean(20000, 29999))
        .isCloseTo(mean, within(4 * Math.sqrt(variance / 10000)));
  }

  /**
   * Without smoothing or a trace, each weight climbs its own gradient: the mean error falls by
   * 2·rate·sd²/width² a rendition.
   */
  @Test
  void perturbationDescendsTheGradient() {
    String bird =
        "learner=perturbation; renditions=300; learner.exploration=20; learner.motorNoise=0; learner.noiseTau=0; learner.readoutTau=0; learner.traceTau=0; learner.rate=%s; feedback.shift=50";
    assertThat(StatUtils.mean(last(run(bird.formatted(0.03)), "student")))
        .isCloseTo(-50 * (1 - StrictMath.pow(1 - 2 * 0.03 * 400 / 8100, 300)), within(1.5));
    assertThat(last(run(bird.formatted(0)), "student")).containsOnly(0);
  }

  @Test
  void stillSingsTheSameWhateverIsDoneToIt() {
    Result free = run("learner=still; renditions=10000");
    assertThat(free.windowSd("phase 1")).isCloseTo(40, within(1.2));
    assertThat(
            run("learner=still; renditions=10000; noise.penalty=1; feedback.shift=100; tutor.state=silent")
                .windowMeans())
        .isEqualTo(free.windowMeans());
  }

  @Test
  void eachChannelHasItsOwnWeights() {
    Result result =
        Fixtures.LAB.run(
            Fixtures.settings(
                    "learner=basalGanglia; renditions=3000; window.channel=1; feedback.shift=60")
                .with(Keys.program.target, Target.of(Units.ms(200), 2, (a, t) -> 0)));
    double[] bias = last(result, "tutor");
    assertThat(StatUtils.mean(bias, 20, 20)).isLessThan(-5);
    assertThat(StatUtils.mean(bias, 0, 20)).isCloseTo(0, within(4.0));
  }
}
