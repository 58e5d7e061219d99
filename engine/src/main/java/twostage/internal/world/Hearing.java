package twostage.internal.world;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import twostage.learners.Heard;

/**
 * What a bird hears of a rendition that it sang whole: its error and the noise, both late by the
 * delay.
 */
final class Hearing implements Heard {
  private final int steps;
  private final int programSteps;
  private final int delay;
  private final Noise noise;

  /** By channel and step: the target, and what the headphones add. */
  private final double[][] target;

  private final double[][] shifts;

  private final double[][] errors;
  private final double[] squares;

  Hearing(World world, Noise noise) {
    int channels = world.program().channels();
    this.noise = noise;
    steps = world.clock().steps();
    programSteps = world.clock().programSteps();
    delay = world.delay();
    target =
        IntStream.range(0, channels)
            .mapToObj(world.program().target()::column)
            .toArray(double[][]::new);
    shifts =
        IntStream.range(0, channels)
            .mapToObj(a -> world.shifts(a, programSteps))
            .toArray(double[][]::new);
    errors = new double[channels][steps];
    squares = new double[programSteps];
  }

  /** Takes each channel's song, and returns each step's Σ e_a² as it was sung. */
  double[] take(double[][] song) {
    Arrays.fill(squares, 0);
    for (int a = 0; a < song.length; a++) {
      double[] y = song[a];
      double[] wanted = target[a];
      double[] shift = shifts[a];
      double[] heard = errors[a];
      for (int n = 0; n < y.length; n++) {
        squares[n] += (y[n] - wanted[n]) * (y[n] - wanted[n]);
      }
      for (int n = 0; n < Math.min(y.length, steps - delay); n++) {
        heard[n + delay] = y[n] + shift[n] - wanted[n];
      }
    }
    return squares;
  }

  @Override
  public double error(int channel, int step) {
    return errors[channel][step];
  }

  @Override
  public double meanError(int channel) {
    double sum = 0;
    for (int n = 0; n < programSteps; n++) {
      sum += errors[channel][n];
    }
    return sum / programSteps;
  }

  @Override
  public double penalty(int step) {
    return noise.at(Objects.checkIndex(step, steps) - delay);
  }

  @Override
  public double penalty() {
    return noise.before(steps - delay);
  }
}
