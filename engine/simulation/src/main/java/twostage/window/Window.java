package twostage.window;

import java.util.function.Function;
import twostage.base.PortableMath;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;

/** The targeted syllable: one channel, from step {@code from} up to but excluding {@code to}. */
public record Window(int channel, int from, int to) {
  /** The window of some settings, whose program has so many steps. */
  public static Window of(Experiment e, int programSteps) {
    Function<Time, Integer> step = time -> PortableMath.round(time.value() / e.number(Keys.dt));
    return new Window(
        e.find(Keys.window.channel).orElse(0),
        e.find(Keys.window.from).map(step).orElse(0),
        e.find(Keys.window.to).map(step).orElse(programSteps));
  }

  /** Refuses one that does not lie within a program of some channels, steps and length. */
  public void check(Experiment e, int channels, int programSteps, Time program) {
    if (channel >= channels) {
      throw e.mistake("is no channel; the target has 0 to " + (channels - 1), Keys.window.channel);
    }
    if (to > programSteps) {
      throw e.mistake("is outside the program, which ends at " + program, Keys.window.to);
    }
    if (from >= to && length(e, program.value()) > 0) {
      throw e.mistake(
          "leaves no step in the window, which is shorter than dt = %s; lower dt"
              .formatted(e.get(Keys.dt)),
          e.find(Keys.window.to).isPresent() ? Keys.window.to : Keys.window.from,
          Keys.window.from);
    }
    if (from >= to) {
      throw e.mistake(
          "leaves no step in the window, which must lie within the program's "
              + program
              + " and end after it starts",
          e.find(Keys.window.from).isPresent() ? Keys.window.from : Keys.window.to,
          Keys.window.to);
    }
  }

  /** The length that some settings ask for in a program of some duration, before it is rounded. */
  public static double length(Experiment e, double duration) {
    return e.find(Keys.window.to).map(Time::value).orElse(duration)
        - e.find(Keys.window.from).map(Time::value).orElse(0.0);
  }

  /** Whether a step is in it. */
  public boolean holds(int n) {
    return from <= n && n < to;
  }

  /** The mean over its steps of an output whose step n is at {@code offset + n·stride}. */
  public double mean(double[] output, int offset, int stride) {
    // Two sums, since each addition waits for the one before.
    double even = (to - from) % 2 == 1 ? output[offset + (to - 1) * stride] : 0;
    double odd = 0;
    for (int n = from + 1; n < to; n += 2) {
      even += output[offset + (n - 1) * stride];
      odd += output[offset + n * stride];
    }
    return (even + odd) / (to - from);
  }
}
