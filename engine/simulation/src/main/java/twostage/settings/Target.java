package twostage.settings;

import java.nio.file.Path;
import twostage.InputException;

/** The motor program to be learned. */
public sealed interface Target {
  /**
   * Two smooth channels of 600 ms: {@link #SMOOTH_RATE} or {@link #SMOOTH_SPIKING}, by the model.
   */
  Target SMOOTH = BuiltIn.SMOOTH;

  /** The rate model's smooth song, in either model. */
  Target SMOOTH_RATE = BuiltIn.SMOOTH_RATE;

  /** The spiking model's smooth song, in either model. */
  Target SMOOTH_SPIKING = BuiltIn.SMOOTH_SPIKING;

  /** Five channels of bursts, 600 ms long. */
  Target FIVE_CHANNELS = BuiltIn.FIVE_CHANNELS;

  /** One channel that is 0 for 200 ms: a learner's usual pitch. */
  Target FLAT = BuiltIn.FLAT;

  /** A table of {@code time_ms} and a column per channel. */
  static Target of(Path file) {
    return new FromFile(file.toAbsolutePath().normalize());
  }

  /** A function, sampled at every step. */
  static Target of(Time duration, int channels, Curve curve) {
    if (!(duration.value() > 0 && Double.isFinite(duration.value())) || channels < 1) {
      throw new InputException(
          "a target of %s and %d channels is empty; give a positive duration and at least one channel"
              .formatted(duration, channels));
    }
    return new Formula(duration, channels, curve);
  }

  /** A target's values. */
  @FunctionalInterface
  interface Curve {
    /** The target of a channel, numbered from 0, at a time in ms. */
    double at(int channel, double ms);
  }

  /** The paper's targets. */
  enum BuiltIn implements Target {
    /** See {@link Target#SMOOTH}. */
    SMOOTH,
    /** See {@link Target#FIVE_CHANNELS}. */
    FIVE_CHANNELS,
    /** See {@link Target#SMOOTH_RATE}. */
    SMOOTH_RATE,
    /** See {@link Target#SMOOTH_SPIKING}. */
    SMOOTH_SPIKING,
    /** See {@link Target#FLAT}. */
    FLAT
  }

  /** What {@link #of(Path)} makes. */
  record FromFile(Path file) implements Target {}

  /** What {@link #of(Time, int, Curve)} makes. */
  record Formula(Time duration, int channels, Curve curve) implements Target {}
}
