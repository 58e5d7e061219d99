package twostage.internal.hosting;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import twostage.internal.numerics.CountedDraws;
import twostage.learners.Draws;

/**
 * A bird's rules as machine code, which is called without the other language's lock. Its random
 * numbers are ours: those that a rule took last time are drawn before each call, and for any more
 * the code calls back.
 *
 * <p>The block holds the other side's handle of the bird, whose last number says what to do, and
 * then for each stream its position and two windows, of normal and of uniform numbers. A window is
 * its first position, the position after its last, and its numbers.
 */
public final class CompiledRules {
  /** In doubles: the handle, and the most numbers of a window. */
  public static final int HANDLE = 8;

  public static final int WINDOW = 512;
  public static final int STREAM = 1 + 2 * (2 + WINDOW);

  /** Fills window {@code 2·stream + kind} from the stream's position on. */
  public interface Refill extends Callback {
    void invoke(int window);
  }

  private static final ThreadLocal<CompiledRules> CALLING = new ThreadLocal<>();
  private static final Refill REFILL = window -> CALLING.get().refill(window);

  private final Function code;
  private final ByteBuffer bytes;
  private final DoubleBuffer memory;

  /** The block's address alone, since JNA takes long to find the type of each argument. */
  private final Object[] arguments;

  private final Draws[] streams;
  private final long[] starts;
  private final boolean[] missed;
  private final double[] whole = new double[WINDOW];

  /** By rule and window, an array of as many numbers as are drawn beforehand. */
  private final double[][][] usual;

  /** For {@code int code(double* block)} at an address, which returns 0 unless it fails. */
  public CompiledRules(long address, int rules, List<Draws> given) {
    code = Function.getFunction(new Pointer(address));
    streams = given.toArray(Draws[]::new);
    bytes =
        ByteBuffer.allocateDirect(Double.BYTES * (HANDLE + STREAM * streams.length))
            .order(ByteOrder.nativeOrder());
    memory = bytes.asDoubleBuffer();
    arguments = new Object[] {Pointer.nativeValue(Native.getDirectBufferPointer(bytes))};
    starts = new long[streams.length];
    missed = new boolean[2 * streams.length];
    usual = new double[rules][2 * streams.length][0];
  }

  /** The address of {@link Refill}. */
  public static long refill() {
    return Pointer.nativeValue(CallbackReference.getFunctionPointer(REFILL));
  }

  public ByteBuffer memory() {
    return bytes;
  }

  private CountedDraws stream(int number) {
    return (CountedDraws) streams[number];
  }

  /** Does something with the streams, and then sets them back. */
  <T> T withoutUsingUp(Supplier<T> drawing) {
    Arrays.setAll(starts, k -> stream(k).position());
    T result = drawing.get();
    for (int k = 0; k < streams.length; k++) {
      stream(k).seek(starts[k]);
    }
    return result;
  }

  /** Returns whether it went well. If not, the streams are as they were before. */
  boolean call(int rule, boolean changed) {
    for (int k = 0; k < streams.length; k++) {
      starts[k] = stream(k).position();
      memory.put(HANDLE + k * STREAM, (double) starts[k]);
      fill(2 * k, usual[rule][2 * k]);
      fill(2 * k + 1, usual[rule][2 * k + 1]);
    }
    CALLING.set(this);
    memory.put(HANDLE - 1, 2 * rule + (changed ? 1 : 0));
    boolean well = code.invokeInt(arguments) == 0;
    for (int window = 0; window < missed.length; window++) {
      int k = window / 2;
      long end = well ? (long) memory.get(HANDLE + k * STREAM) : starts[k];
      stream(k).seek(end);
      usual[rule][window] =
          missed[window]
              ? new double[(int) Math.min(WINDOW, end - starts[k])]
              : usual[rule][window];
      missed[window] = false;
    }
    return well;
  }

  private void refill(int window) {
    missed[window] = true;
    fill(window, whole);
  }

  private void fill(int window, double[] numbers) {
    int at = HANDLE + window / 2 * STREAM;
    double position = memory.get(at);
    CountedDraws stream = stream(window / 2);
    stream.seek((long) position);
    if (window % 2 == 0) {
      stream.normals(numbers);
    } else {
      Arrays.setAll(numbers, k -> stream.uniform());
    }
    at += 1 + window % 2 * (2 + WINDOW);
    memory.put(at, position).put(at + 1, position + numbers.length).put(at + 2, numbers);
  }
}
