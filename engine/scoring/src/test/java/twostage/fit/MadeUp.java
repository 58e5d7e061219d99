package twostage.fit;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import twostage.learners.Ability;
import twostage.learners.Brain;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.GroupValue;
import twostage.score.Protocol;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;

/** Birds that at once make up for a share of a shift, and benchmarks that are made from them. */
final class MadeUp {
  static final int[] SHIFTS = {20, 40, 70, 100, 140, 190, 250, 320};
  static final Key<Object> GAIN = Learners.parameter("gain");
  static final Key<Object> WIDTH = Learners.parameter("width");

  static final Candidate DISCOUNTING =
      responding(
          "discounting",
          brain -> {
            double gain = brain.parameter("gain", 0.3);
            double width = brain.parameter("width", 250);
            brain.fitBetween("gain", 0.01, 2);
            brain.fitBetween("width", 10, 2400);
            return shift -> truth(gain, width, shift);
          });

  static final Candidate LINEAR =
      responding(
          "linear",
          brain -> {
            double gain = brain.parameter("gain", 0.3);
            brain.fitBetween("gain", 0.01, 2);
            return shift -> gain * shift;
          });

  private MadeUp() {}

  static double truth(double gain, double width, double shift) {
    return gain * shift / (1 + shift * shift / (width * width));
  }

  static Candidate responding(String name, Function<Brain, DoubleUnaryOperator> response) {
    return Candidate.of(
            Learner.of(
                name,
                brain -> {
                  brain.can(Ability.SHIFT);
                  DoubleUnaryOperator fall = response.apply(brain);
                  double[] pitch = brain.state("pitch");
                  double[] sung = brain.state("sung");
                  Draws motor = brain.draws("motor");
                  brain.sing(
                      () -> {
                        sung[0] = pitch[0] + 5 * motor.normal();
                        return brain.steady(sung[0]);
                      });
                  brain.learn(
                      heard ->
                          pitch[0] = -fall.applyAsDouble(Math.rint(heard.meanError() - sung[0])));
                }))
        .with("dt", "50 ms");
  }

  /** Each of its points is the same number, with an error of its own. */
  static Benchmark benchmark(int shift, double se, double... observed) {
    return benchmark(shift, true, se, observed);
  }

  static Benchmark benchmark(int shift, boolean differentBirds, double se, double... observed) {
    return Benchmark.of(
        "shift" + shift,
        draft -> {
          draft.source("made up");
          draft.standing("made up");
          if (differentBirds) {
            draft.differentBirds();
          }
          GroupValue fall =
              Protocol.underHeadphones()
                  .renditions(101, e -> e.with(Keys.feedback.shift, shift))
                  .raw()
                  .meanOfLast(100)
                  .times(-1);
          for (int k = 0; k < observed.length; k++) {
            draft.observed("", "" + k, observed[k], se);
            draft.predict("", "" + k, fall);
          }
        });
  }

  static List<Benchmark> benchmarks(long seed, DoubleUnaryOperator truth) {
    Random random = new Random(seed);
    return IntStream.of(SHIFTS)
        .mapToObj(
            shift -> benchmark(shift, 2, truth.applyAsDouble(shift) + 2 * random.nextGaussian()))
        .toList();
  }
}
