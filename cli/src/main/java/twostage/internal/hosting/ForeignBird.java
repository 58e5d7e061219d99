package twostage.internal.hosting;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.learners.Brain;
import twostage.learners.Heard;

/**
 * The rules of a learner that is written in another language. Handing an array across costs more
 * than a rendition, so both sides share one block of memory, and a call carries only a number:
 * twice the rule's, plus 1 if the rule must first take the arrays from the block.
 *
 * <p>The block holds doubles: the bird's age, each shared array in turn, the song, each channel's
 * heard errors, the penalties, and each channel's mean error.
 */
public final class ForeignBird {
  private final Brain brain;
  private final ByteBuffer bytes;
  private final DoubleBuffer memory;
  private final double[][] arrays;

  /**
   * The arrays as the other side last left them. Where they differ, the bird was restored or its
   * parent has acted.
   */
  private final double[][] left;

  private final double[] song;
  private final double[] steps;
  private final int songAt;
  private @Nullable CompiledRules compiled;
  private IntFunction<Runnable> rehearsal = rule -> () -> {};
  private long[] calls = {};

  /** For a brain and some of its states and signals. */
  public ForeignBird(Brain brain, double[][] arrays) {
    this.brain = brain;
    this.arrays = arrays.clone();
    left = Stream.of(arrays).map(double[]::clone).toArray(double[][]::new);
    song = new double[brain.programSteps() * brain.channels()];
    steps = new double[brain.heardSteps()];
    songAt = 1 + Stream.of(arrays).mapToInt(array -> array.length).sum();
    bytes =
        ByteBuffer.allocateDirect(
                Double.BYTES
                    * (songAt
                        + song.length
                        + (brain.channels() + 1) * steps.length
                        + brain.channels()))
            .order(ByteOrder.nativeOrder());
    memory = bytes.asDoubleBuffer();
  }

  /** The block. */
  public ByteBuffer memory() {
    return bytes;
  }

  /**
   * From now on the rules are machine code. The other language is asked only to say why one has
   * failed, and now and then to check one: {@code plainly} tries a rule as it was written, and
   * gives what then refuses machine code that did otherwise.
   */
  public void compile(CompiledRules rules, int count, IntFunction<Runnable> plainly) {
    compiled = rules;
    rehearsal = plainly;
    calls = new long[count];
  }

  /** Makes a rule the brain's song. */
  public void sing(int rule, IntConsumer rules) {
    brain.sing(
        () -> {
          call(rule, rules);
          memory.get(songAt, song);
          return song;
        });
  }

  /** Puts a rule after a step, or in its place. */
  public void attach(int rule, IntConsumer rules, String step, boolean replaces, boolean listens) {
    Runnable body =
        () -> {
          if (listens) {
            put(brain.heard());
          }
          call(rule, rules);
        };
    if (replaces) {
      brain.replace(step, body);
    } else {
      brain.after(step, body);
    }
  }

  private void put(Heard heard) {
    int channels = song.length / brain.programSteps();
    int at = songAt + song.length;
    for (int a = 0; a < channels; a++) {
      heard.errors(a, steps);
      memory
          .put(at + a * steps.length, steps)
          .put(at + (channels + 1) * steps.length + a, heard.meanError(a));
    }
    heard.penalties(steps);
    memory.put(at + channels * steps.length, steps);
  }

  private void call(int rule, IntConsumer rules) {
    boolean changed = !Arrays.deepEquals(arrays, left);
    if (changed) {
      putArrays();
    }
    memory.put(0, brain.age());
    CompiledRules code = compiled;
    if (code == null) {
      rules.accept(2 * rule + (changed ? 1 : 0));
    } else if (isChecked(++calls[rule])) {
      putArrays();
      Runnable comparison = code.withoutUsingUp(() -> rehearsal.apply(rule));
      call(code, rule, changed, rules);
      comparison.run();
    } else {
      call(code, rule, changed, rules);
    }
    for (int k = 0, at = 1; k < arrays.length; at += arrays[k++].length) {
      memory.get(at, arrays[k]);
      System.arraycopy(arrays[k], 0, left[k], 0, left[k].length);
    }
  }

  /** Calls 1, 8, 64 and so on: often while a bird is new, and too seldom to cost time. */
  private static boolean isChecked(long call) {
    return Long.bitCount(call) == 1 && Long.numberOfTrailingZeros(call) % 3 == 0;
  }

  private void call(CompiledRules code, int rule, boolean changed, IntConsumer rules) {
    if (!code.call(rule, changed)) {
      putArrays();
      rules.accept(2 * rule + 1);
      throw new InputException(
          "its compiled code raised an exception that the same code does not raise in Python, as when a whole number has too many digits; write such a number with a point, or set compiled = False");
    }
  }

  private void putArrays() {
    memory.position(1);
    Stream.of(arrays).forEach(memory::put);
  }
}
