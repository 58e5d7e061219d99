package twostage.world;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.base.PortableMath;
import twostage.results.Matrix;
import twostage.window.Window;

/**
 * The sound booth in which a bird sings. It plays the song back through the headphones, with their
 * shift and delay, adds the noise, and measures each rendition. The bird learns nothing from it but
 * what it hears.
 */
public final class Booth {
  /** What a bird makes of hearing a channel at some level, where it expects another. */
  @FunctionalInterface
  public interface Sense {
    double of(int channel, double heard, double wanted);
  }

  private final int channels;
  private final int programSteps;
  private final double[] target;
  private final double[] output;
  private final double[][] shifts;

  /** That of the bird's own window, and then of each named syllable. */
  private final Noise[] noises;

  /** For the last steps, in a ring: each channel's error as sensed, then Σ e² as heard. */
  private final double[] heard;

  private double loudest;

  private int read;
  private double total;

  /** Each channel of a rendition that was handed over whole. */
  private double @Nullable [][] whole;

  private final World world;
  private @Nullable Hearing hearing;

  public Booth(World world) {
    this.world = world;
    channels = world.program().channels();
    programSteps = world.clock().programSteps();
    target = world.program().target().toArray();
    output = new double[programSteps * channels];
    shifts =
        IntStream.range(0, channels)
            .mapToObj(a -> world.shifts(a, programSteps))
            .toArray(double[][]::new);
    noises = world.syllables().stream().map(Noise::new).toArray(Noise[]::new);
    heard = new double[(world.delay() + 1) * (channels + 1)];
  }

  /**
   * For the experimenter: sets each syllable's threshold for the rendition that follows {@code
   * count} of its window means.
   */
  public void aim(double[][] means, int count) {
    for (int k = 0; k < noises.length; k++) {
      noises[k].threshold = noises[k].thresholds.after(means[k], count);
    }
  }

  /** Starts a rendition that is sung step by step. */
  public void start() {
    for (Noise noise : noises) {
      noise.hit = false;
    }
    Arrays.fill(heard, 0);
    read = 0;
    loudest = 0;
    total = 0;
  }

  /** Takes step n of each channel. Without a sense, the bird hears its plain error. */
  public void sing(int n, double[] y, @Nullable Sense sense) {
    boolean inProgram = n < programSteps;
    double sum = 0;
    double heardSum = 0;
    // The oldest entry is written over, and the one after it is from the step to be heard.
    int written = read;
    read = written + channels + 1 == heard.length ? 0 : written + channels + 1;
    for (int a = 0; a < channels; a++) {
      double wanted = 0;
      double played = y[a];
      if (inProgram) {
        wanted = target[n * channels + a];
        output[n * channels + a] = played;
        played += shifts[a][n];
      }
      sum += (y[a] - wanted) * (y[a] - wanted);
      heardSum += (played - wanted) * (played - wanted);
      heard[written + a] = sense == null ? played - wanted : sense.of(a, played, wanted);
    }
    heard[written + channels] = heardSum;
    loudest = 0;
    for (Noise noise : noises) {
      loudest = noise.at(n) > loudest ? noise.at(n) : loudest;
      if (n + 1 == noise.window.to()) {
        noise.judge(mean(noise.window));
      }
    }

    if (inProgram) {
      total += Math.sqrt(sum);
    }
  }

  /** What the bird senses of a channel at this step. */
  public double heard(int channel) {
    return heard[read + channel];
  }

  /** √(Σ e_a²) as the bird hears it at this step, with the noise. */
  public double distance() {
    return Math.sqrt(heard[read + channels]) + loudest;
  }

  /**
   * Takes a whole rendition, with each step's Σ e_a², from an engine that feels no noise and has
   * folded {@link World#shifts} and {@link World#delay} into its own loop for speed.
   */
  public void take(double[][] byChannel, double[] squares) {
    whole = byChannel;
    total = PortableMath.sumOfRoots(squares, programSteps);
  }

  /**
   * Takes a rendition that was sung whole, a row for each channel, and gives what the bird hears of
   * it.
   */
  public Hearing play(double[][] byChannel) {
    if (hearing == null) {
      hearing = new Hearing(world, noises);
    }
    whole = byChannel;
    for (Noise noise : noises) {
      noise.judge(Double.isNaN(noise.threshold) ? 0 : mean(noise.window));
    }
    total = hearing.take(byChannel);
    return hearing;
  }

  /** The last rendition's mean output over a syllable. The bird's own window is number 0. */
  public double windowMean(int syllable) {
    return mean(noises[syllable].window);
  }

  private double mean(Window window) {
    return whole == null
        ? window.mean(output, window.channel(), channels)
        : window.mean(whole[window.channel()], 0, 1);
  }

  /** Its error: the mean distance from the target, per channel. */
  public double error() {
    return total / programSteps / channels;
  }

  /** Its output over the program. */
  public Matrix output() {
    double[][] sung = whole;
    return sung == null
        ? Matrix.of(channels, output)
        : Matrix.of(programSteps, channels, (n, a) -> sung[a][n]);
  }
}
