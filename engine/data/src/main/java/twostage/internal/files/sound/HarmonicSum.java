package twostage.internal.files.sound;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import twostage.internal.files.sound.Partials.Peak;

/**
 * The pitch of a part of a syllable: the frequency within some bounds whose harmonics have the
 * greatest sum in its spectrum. Only peaks count, and loud ones not much more than soft ones, so
 * neither a band of noise nor one loud harmonic decides.
 */
public final class HarmonicSum {
  /**
   * What a part gives, in Hz. Each is NaN if there is none.
   *
   * @param rival another pitch within the bounds that fits nearly as well
   * @param beyond in place of a pitch, one that lies just outside the bounds
   * @param lone whether the pitch is a single peak, in noise that could hide lower harmonics
   * @param harmonic which harmonic it is of a pitch below the bounds, or 1
   */
  public record Reading(double hertz, double rival, double beyond, boolean lone, int harmonic) {
    public static final Reading NONE = new Reading(Double.NaN, Double.NaN, Double.NaN, false, 1);
  }

  /** Pitches within this share of each other are taken for one note. */
  public static final double NEAR = 0.12;

  /** Peaks at whole multiples of a pitch. */
  private record Stack(double hertz, double sum, double loudest, List<Peak> peaks) {}

  /** Fewer periods do not keep harmonics apart, so a shorter part is widened about its middle. */
  private static final double PERIODS = 5;

  /** A pitch that wavers has no single peak in a longer frame. */
  private static final double LONGEST_MS = 32;

  /** How far outside the bounds a pitch is still noticed: 300 cents. */
  private static final double MARGIN = 1.19;

  /** The evidence that a stack needs. White noise has it in under one of 1,000 frames. */
  private static final double CERTAIN = 11;

  /** The evidence of a peak some 35 dB above the noise, beside which other harmonics would show. */
  private static final double PLAIN = 38;

  /**
   * One more peak often fits some lower pitch by chance, which then needs this share of the sum.
   */
  private static final double NEARLY = 0.8;

  private static final int[] PRIMES = {2, 3, 5};

  /** Beside a pitch just outside the bounds, a sound 30 dB softer is the room's. */
  private static final double BACKGROUND = 1e-3;

  private final Partials partials;
  private final double low;
  private final double high;
  private final double rivalShare;
  private final int frame;
  private final int frames;
  private final int length;

  /** For parts of some ms at a sampling rate, and a pitch between two bounds in Hz. */
  public HarmonicSum(double millis, double rate, double low, double high) {
    this.low = low;
    this.high = high;
    // Bounds that span an octave say little of which sound is meant, so a weaker rival counts.
    rivalShare = high < 2 * low ? 0.7 : 0.25;
    double span = Math.max(millis, 1000 * PERIODS / low);
    length = (int) Math.round(span * rate / 1000);
    frame = span <= LONGEST_MS ? length : (int) Math.round(0.75 * LONGEST_MS * rate / 1000);
    // They overlap by half or more, and their number is odd, so that one is the median.
    frames = 1 + 2 * (int) Math.ceil((double) (length - frame) / frame);
    partials = new Partials(frame, rate);
  }

  /** How many samples around a part's middle are measured. */
  public int length() {
    return length;
  }

  /** Their power in the band of song. */
  public double power(double[] samples) {
    double sum = 0;
    for (int k = 0; k < frames; k++) {
      sum += partials.powerAbove(HighPass.SONG_HZ, samples, start(k));
    }
    return sum;
  }

  private int start(int k) {
    return (int) ((long) k * (length - frame) / Math.max(1, frames - 1));
  }

  /**
   * A long part gives the median of its frames. All must have a pitch, since the rest of a sweep
   * has another median.
   */
  public Reading of(double[] samples) {
    List<Reading> found = new ArrayList<>();
    for (int k = 0; k < frames; k++) {
      Reading one = of(partials.of(samples, start(k)));
      if (one.equals(Reading.NONE)) {
        return one;
      }
      found.add(one);
    }
    // A sweep can bring one harmonic after another within the bounds.
    boolean upper = found.stream().allMatch(one -> one.harmonic > 1);
    found.sort(
        Comparator.comparingDouble(
            one -> (one.hertz > 0 ? one.hertz : one.beyond) / (upper ? one.harmonic : 1)));
    return found.get(frames / 2);
  }

  private Reading of(List<Peak> peaks) {
    double lowest = Math.max(Fundamental.LOWEST_HZ, low / MARGIN);
    List<Stack> stacks = stacks(peaks, lowest, Math.min(Fundamental.HIGHEST_HZ, high * MARGIN));
    Stack first = best(stacks, any -> true);
    if (first == null) {
      return Reading.NONE;
    }
    if (isWithin(first)) {
      return reading(first, peaks, stacks, harmonic(first, peaks));
    }
    // Some of the peaks of a pitch outside always fit one within, so they are set aside.
    List<Peak> rest = without(peaks, first);
    List<Stack> others = stacks(rest, low, high);
    Stack second = best(others, one -> isWithin(one) && one.loudest > BACKGROUND * first.loudest);
    return second == null
        ? new Reading(Double.NaN, Double.NaN, first.hertz, false, harmonic(first, peaks))
        : reading(second, rest, others, harmonic(second, peaks));
  }

  private Reading reading(Stack chosen, List<Peak> peaks, List<Stack> stacks, int harmonic) {
    return new Reading(
        chosen.hertz,
        rival(chosen, peaks, stacks),
        Double.NaN,
        chosen.peaks.size() == 1
            && chosen.peaks.get(0).evidence() < PLAIN
            && chosen.hertz >= 2 * low,
        harmonic);
  }

  /** Its place in the best stack below the bounds that has at least two more peaks, or 1. */
  private int harmonic(Stack chosen, List<Peak> peaks) {
    Peak seed = chosen.peaks.get(0);
    List<Stack> lower =
        stacks(peaks, seed, Fundamental.LOWEST_HZ, Math.min(low, chosen.hertz / MARGIN));
    Stack whole =
        best(
            lower,
            one ->
                one.sum > chosen.sum
                    && one.peaks.size() > chosen.peaks.size() + 1
                    && one.peaks.contains(seed));
    return whole == null ? 1 : (int) Math.round(chosen.hertz / whole.hertz);
  }

  private boolean isWithin(Stack stack) {
    return stack.hertz >= low && stack.hertz <= high;
  }

  /** A lower pitch that explains more peaks, or another sound of some strength. */
  private double rival(Stack chosen, List<Peak> peaks, List<Stack> stacks) {
    List<Peak> rest = without(peaks, chosen);
    Stack lower =
        best(
            stacks,
            one ->
                one.peaks.size() > chosen.peaks.size()
                    && one.sum
                        > (one.peaks.size() > chosen.peaks.size() + 1 ? rivalShare : NEARLY)
                            * chosen.sum
                    && one.hertz < chosen.hertz / MARGIN
                    && isWithin(one)
                    && one.peaks.containsAll(chosen.peaks));
    Stack other =
        lower != null
            ? lower
            : best(
                stacks(rest, low, high),
                one ->
                    isWithin(one) && one.sum > rivalShare * chosen.sum && !isSameNote(one, chosen));
    return other == null ? Double.NaN : other.hertz;
  }

  /** A sweep can have two peaks close together, and a stack can have a lone high harmonic. */
  private static boolean isSameNote(Stack one, Stack chosen) {
    double ratio = one.hertz / chosen.hertz;
    return Math.abs(ratio - 1) < NEAR
        || (chosen.peaks.size() > 2 && Math.abs(ratio - Math.rint(ratio)) < 0.02 * ratio);
  }

  private static List<Peak> without(List<Peak> peaks, Stack stack) {
    List<Peak> rest = new ArrayList<>(peaks);
    rest.removeAll(stack.peaks);
    return rest;
  }

  private static @Nullable Stack best(List<Stack> stacks, Predicate<Stack> allowed) {
    Stack best = null;
    for (Stack stack : stacks) {
      best = (best == null || stack.sum > best.sum) && allowed.test(stack) ? stack : best;
    }
    return best;
  }

  /** Each peak is tried as each harmonic of a pitch in a range. */
  private List<Stack> stacks(List<Peak> peaks, double from, double to) {
    List<Stack> stacks = new ArrayList<>();
    for (Peak seed : peaks) {
      stacks.addAll(stacks(peaks, seed, from, to));
    }
    return stacks;
  }

  private List<Stack> stacks(List<Peak> peaks, Peak seed, double from, double to) {
    List<Stack> stacks = new ArrayList<>();
    for (int h = (int) (seed.hertz() / to) + 1; h <= seed.hertz() / from; h++) {
      Stack stack = stack(peaks, seed.hertz() / h, seed.width() / h);
      if (stack != null) {
        stacks.add(stack);
      }
    }
    return stacks;
  }

  /** The sum shrinks with the share of harmonics that are absent, and ends where it is greatest. */
  private @Nullable Stack stack(List<Peak> peaks, double guess, double width) {
    List<Peak> own = new ArrayList<>();
    int first = 0;
    int last = 0;
    int kept = 0;
    double evidence = 0;
    double sum = 0;
    double greatest = 0;
    for (Peak peak : peaks) {
      int h = (int) (peak.hertz() / guess + 0.5);
      double off = Math.abs(peak.hertz() - h * guess);
      if (h > last && off < guess / 8 && off < 0.5 * peak.width() + 0.125 * h * width) {
        own.add(peak);
        // Each gap is one more place where noise could have made a peak.
        evidence += peak.evidence() - (h - last - 1);
        first = first == 0 ? h : first;
        last = h;
        sum += Math.sqrt(Math.sqrt(peak.power())) * Math.min(1, peak.evidence() / CERTAIN);
        double filled = sum * own.size() / (h - (first - 1) / 2.0);
        if (evidence > CERTAIN && 3 * own.size() > h && filled > greatest && isOwn(own, guess)) {
          greatest = filled;
          kept = own.size();
        }
      }
    }
    return kept == 0 ? null : fitted(own.subList(0, kept), guess, greatest);
  }

  /** Harmonics that are all even, or all multiples of another number, belong to a higher pitch. */
  private static boolean isOwn(List<Peak> peaks, double guess) {
    for (int prime : PRIMES) {
      double others = 0;
      for (Peak peak : peaks) {
        others += (int) (peak.hertz() / guess + 0.5) % prime == 0 ? 0 : peak.evidence();
      }
      if (others < CERTAIN / 2) {
        return false;
      }
    }
    return true;
  }

  /** A harmonic tells the pitch the better the higher, the narrower and the clearer it is. */
  private Stack fitted(List<Peak> own, double guess, double sum) {
    double weights = 0;
    double weighted = 0;
    double loudest = 0;
    for (Peak peak : own) {
      int h = (int) (peak.hertz() / guess + 0.5);
      double sharpness = h * peak.evidence() / peak.width();
      weights += sharpness * sharpness;
      weighted += sharpness * sharpness * peak.hertz() / h;
      loudest = Math.max(loudest, peak.power());
    }
    return new Stack(weighted / weights, sum, loudest, own);
  }
}
