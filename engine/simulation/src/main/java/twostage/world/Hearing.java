package twostage.world;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.learners.Heard;

/**
 * What a bird hears of a rendition that it sang whole: its error and the noise, both late by the
 * delay.
 */
public final class Hearing implements Heard {
  private final int programSteps;
  private final int delay;

  /** By channel and step: the target, what the headphones add, and the error as it is heard. */
  private final double[][] target;

  private final double[][] shifts;
  private final double[][] errors;

  private final double[] scratch;

  private final Noise[] noises;

  /**
   * For each syllable, the penalty at each step of a rendition in which it is hit, and the most of
   * that.
   */
  private final double[][] whenHit;

  private final double[] most;

  /** The same without a hit, with several, and in the last rendition. */
  private final double[] quiet;

  private final double[] mixed;
  private double[] penalties;
  private double penalty;

  /** The step after the last at which anything can be heard. */
  private final int end;

  Hearing(World world, Noise[] noises) {
    this.noises = noises;
    int channels = world.program().channels();
    int steps = world.clock().steps();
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
    scratch = new double[programSteps];
    whenHit =
        Stream.of(noises)
            .map(noise -> IntStream.range(0, steps).mapToDouble(noise::ifHit).toArray())
            .toArray(double[][]::new);
    quiet = new double[steps];
    mixed = new double[steps];
    penalties = quiet;
    most =
        Stream.of(whenHit).mapToDouble(own -> DoubleStream.of(own).max().orElseThrow()).toArray();
    int last = Math.min(steps, delay + programSteps);
    for (double[] own : whenHit) {
      for (int n = last; n < steps; n++) {
        last = own[n] != 0 ? n + 1 : last;
      }
    }
    end = last;
  }

  /**
   * Takes each channel's song, and returns the sum over its steps of the distance from the target.
   */
  double take(double[][] song) {
    penalties = quiet;
    penalty = 0;
    for (int k = 0; k < noises.length; k++) {
      if (noises[k].hit) {
        penalties = penalty == 0 ? whenHit[k] : louder(penalties, whenHit[k]);
        penalty = Math.max(penalty, most[k]);
      }
    }
    for (int a = 0; a < song.length; a++) {
      // Java uses vector instructions only where all arrays have one index, so a delay is a copy.
      shifted(song[a], shifts[a], target[a], delay == 0 ? errors[a] : scratch);
      if (delay > 0) {
        System.arraycopy(
            scratch, 0, errors[a], delay, Math.min(programSteps, quiet.length - delay));
      }
    }
    if (song.length == 1) {
      distances(song[0], target[0], scratch);
    } else {
      Arrays.setAll(scratch, n -> distance(song, n));
    }
    return sum(scratch, 0, programSteps);
  }

  private double[] louder(double[] one, double[] other) {
    Arrays.setAll(mixed, n -> Math.max(one[n], other[n]));
    return mixed;
  }

  private static void shifted(double[] y, double[] shift, double[] wanted, double[] heard) {
    for (int n = 0; n < y.length; n++) {
      heard[n] = y[n] + shift[n] - wanted[n];
    }
  }

  private static void distances(double[] y, double[] wanted, double[] distances) {
    for (int n = 0; n < y.length; n++) {
      distances[n] = Math.abs(y[n] - wanted[n]);
    }
  }

  private double distance(double[][] song, int n) {
    double squares = 0;
    for (int a = 0; a < song.length; a++) {
      squares += (song[a][n] - target[a][n]) * (song[a][n] - target[a][n]);
    }
    return Math.sqrt(squares);
  }

  /** Four sums, since each addition waits for the one before. */
  private static double sum(double[] values, int first, int count) {
    int end = first + count;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int n = first;
    for (; n < end - 3; n += 4) {
      a += values[n];
      b += values[n + 1];
      c += values[n + 2];
      d += values[n + 3];
    }
    for (; n < end; n++) {
      a += values[n];
    }
    return (a + b) + (c + d);
  }

  @Override
  public void errors(int channel, double[] into) {
    System.arraycopy(errors[channel], 0, into, 0, quiet.length);
  }

  @Override
  public void penalties(double[] into) {
    System.arraycopy(penalties, 0, into, 0, quiet.length);
  }

  @Override
  public int end() {
    return end;
  }

  @Override
  public double error(int channel, int step) {
    return errors[channel][step];
  }

  @Override
  public double meanError(int channel) {
    int heard = Math.min(programSteps, quiet.length - delay);
    return heard <= 0 ? 0 : sum(errors[channel], delay, heard) / heard;
  }

  @Override
  public double penalty(int step) {
    return penalties[step];
  }

  @Override
  public double penalty() {
    return penalty;
  }
}
