package twostage.world;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.Units;

/** The paper's targets from their formulas, and the flat one of learners. */
public final class BuiltInTargets {
  private static final double DURATION = 600;
  private static final double TAPER = 100;

  /** The smoothing's cost grows as 1/dt². */
  private static final double SMALLEST_DT = 0.005;

  /** For each channel, its boxes as start, end and level. */
  private static final int[][] BOXES = {
    {
      50, 65, 90, 65, 75, 20, 75, 100, 90, 125, 150, 80, 150, 160, 40, 250, 280, 80, 305, 320, 70,
      350, 360, 90, 410, 450, 100, 450, 470, 60, 500, 540, 80
    },
    {
      60, 75, 90, 100, 115, 100, 265, 290, 90, 320, 330, 40, 330, 365, 100, 385, 400, 90, 415, 450,
      80, 470, 480, 80, 520, 540, 90
    },
    {
      70, 100, 100, 160, 180, 100, 260, 275, 100, 285, 310, 100, 340, 360, 100, 435, 470, 90, 530,
      540, 80
    },
    {
      50, 65, 30, 65, 85, 100, 135, 150, 90, 285, 300, 90, 385, 405, 60, 430, 450, 100, 525, 540, 70
    },
    {
      75, 85, 20, 115, 130, 60, 180, 200, 90, 265, 290, 100, 325, 350, 70, 410, 420, 80, 440, 455,
      70, 535, 545, 20
    }
  };

  private BuiltInTargets() {}

  static Target.Formula of(Experiment e, Target target) {
    if (target == Target.FLAT) {
      return new Target.Formula(Units.ms(200), 1, (a, t) -> 0);
    }
    double dt = e.number(Keys.dt);
    if (dt < SMALLEST_DT) {
      throw e.mistake(
          "is too fine for a built-in target; give " + SMALLEST_DT + " ms or more", Keys.dt);
    }

    double[][] channels =
        target == Target.FIVE_CHANNELS
            ? fiveChannels(dt)
            : smooth(target == Target.SMOOTH_RATE, dt);
    return new Target.Formula(
        Units.ms(DURATION), channels.length, (a, t) -> channels[a][(int) Math.rint(t / dt)]);
  }

  private static double[][] smooth(boolean rate, double dt) {
    double sigma = rate ? 33 : 6.6;
    double phase0 = rate ? -0.896 : 2.043;
    double phase1 = rate ? -0.374 : 0.423;
    double[][] channels = {
      smoothed(t -> 41.35 * wave(t / 100, t / 150 + phase0), sigma, dt),
      smoothed(t -> 41.35 * wave(t / 110 + Math.PI / 3, t / 100 + phase1), sigma, dt)
    };
    for (double[] channel : channels) {
      for (int n = 0; n * dt < TAPER; n++) {
        double taper = Clock.smoothStep(n * dt / TAPER);
        channel[n] *= taper;
        channel[channel.length - 1 - n] *= taper;
      }
    }
    return channels;
  }

  private static double wave(double sine, double cosine) {
    return StrictMath.pow(StrictMath.sin(sine), 6) + StrictMath.pow(StrictMath.cos(cosine), 4);
  }

  private static double[][] fiveChannels(double dt) {
    return Stream.of(BOXES)
        .map(boxes -> smoothed(t -> 0.829 * level(boxes, t + 1e-9), 13.3, dt))
        .toArray(double[][]::new);
  }

  private static double level(int[] boxes, double t) {
    for (int k = 0; k < boxes.length; k += 3) {
      if (boxes[k] <= t && t < boxes[k + 1]) {
        return boxes[k + 2];
      }
    }
    return 0;
  }

  /** A Gaussian cut at 3σ, with zeros outside the program. */
  private static double[] smoothed(DoubleUnaryOperator curve, double sigma, double dt) {
    double[] raw = new double[Clock.stepsBefore(DURATION, dt)];
    Arrays.setAll(raw, n -> curve.applyAsDouble(n * dt));
    int reach = (int) Math.rint(3 * sigma / dt);
    double[] gaussian = new double[2 * reach + 1];
    double total = 0;
    for (int k = -reach; k <= reach; k++) {
      double z = k * dt / sigma;
      gaussian[k + reach] = StrictMath.exp(-z * z / 2);
      total += gaussian[k + reach];
    }
    double[] result = new double[raw.length];
    for (int n = 0; n < raw.length; n++) {
      double sum = 0;
      for (int m = Math.max(0, n - reach); m <= Math.min(raw.length - 1, n + reach); m++) {
        sum += gaussian[m - n + reach] * raw[m];
      }
      result[n] = sum / total;
    }
    return result;
  }
}
