package twostage.internal.hosting;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.learners.Brain;

/**
 * The rules of a learner that is written in another language. Handing an array across costs more
 * than a rendition, so both sides share one block of memory, and a call carries only a number.
 *
 * <p>The block holds doubles: each state in turn, the song, each channel's heard errors, the
 * penalties, and each channel's mean error.
 */
public final class ForeignBird {
  /** What the other side is asked to do. */
  public static final int SING = 0;

  public static final int TAKE_STATE_AND_SING = 1;
  public static final int LEARN = 2;

  private final ByteBuffer bytes;
  private final DoubleBuffer memory;
  private final double[][] states;

  /** The states as the other side last left them. Where they differ, the bird was restored. */
  private final double[][] left;

  private final double[] song;
  private final int songAt;

  /** Gives a brain its two rules, which call {@code rules}. */
  public ForeignBird(Brain brain, double[][] states, IntConsumer rules) {
    int channels = brain.channels();
    int steps = brain.heardSteps();
    this.states = states.clone();
    left = Stream.of(states).map(double[]::clone).toArray(double[][]::new);
    song = new double[brain.programSteps() * channels];
    songAt = Stream.of(states).mapToInt(state -> state.length).sum();
    bytes =
        ByteBuffer.allocateDirect(
                Double.BYTES * (songAt + song.length + (channels + 1) * steps + channels))
            .order(ByteOrder.nativeOrder());
    memory = bytes.asDoubleBuffer();
    brain.sing(() -> sing(rules));
    brain.learn(
        heard -> {
          memory.position(songAt + song.length);
          for (int a = 0; a <= channels; a++) {
            for (int n = 0; n < steps; n++) {
              memory.put(a < channels ? heard.error(a, n) : heard.penalty(n));
            }
          }
          IntStream.range(0, channels).forEach(a -> memory.put(heard.meanError(a)));
          rules.accept(LEARN);
          takeStates();
        });
  }

  /** The block. */
  public ByteBuffer memory() {
    return bytes;
  }

  private double[] sing(IntConsumer rules) {
    boolean restored = !Arrays.deepEquals(states, left);
    if (restored) {
      memory.position(0);
      Stream.of(states).forEach(memory::put);
    }
    rules.accept(restored ? TAKE_STATE_AND_SING : SING);
    takeStates();
    memory.get(songAt, song);
    return song;
  }

  private void takeStates() {
    memory.position(0);
    for (int k = 0; k < states.length; k++) {
      memory.get(states[k]);
      System.arraycopy(states[k], 0, left[k], 0, left[k].length);
    }
  }
}
