package twostage.song;

import static twostage.internal.files.sound.HarmonicSum.NEAR;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import twostage.InputException;
import twostage.internal.files.sound.Fundamental;

/**
 * What one rendition cannot show, but a bird's many do: that the bounds cut its pitch off, or leave
 * open which pitch is meant.
 */
final class PitchDoubts {
  /** Pitches further apart than this, 450 cents, are not one note sung higher or lower. */
  private static final double APART = 1.3;

  /** Cutting off this share of a day's renditions moves its mean by a twentieth of their SD. */
  private static final double MOST_BEYOND = 0.02;

  /** So many may be another harmonic, or a syllable with the wrong label. */
  private static final double MOST_STRAYS = 0.05;

  /** So many may have a second sound in them, such as a neighbour's call. */
  private static final double MOST_RIVALS = 0.2;

  private final double low;
  private final double high;

  PitchDoubts(double[] bounds) {
    low = bounds[0];
    high = bounds[1];
  }

  /** Refuses, or gives the same renditions with no pitch for the few strays. */
  List<Rendition> settled(List<Rendition> renditions) {
    Map<String, Double> usual = new TreeMap<>();
    Map<String, Integer> harmonics = new TreeMap<>();
    grouped(renditions, Rendition::bird)
        .forEach(
            (bird, own) -> {
              String whose = bird.isEmpty() ? "" : " of " + bird;
              harmonics.put(bird, requireOneHarmonic(own, whose));
              grouped(own, one -> one.time().toLocalDate())
                  .forEach((day, sung) -> requireWithin(sung, whose, day));
              usual.put(bird, requireOnePitch(own, whose));
            });
    return renditions.stream()
        .map(
            one ->
                isStray(one, usual.getOrDefault(one.bird(), 0.0))
                        || isNeighbour(one, harmonics.getOrDefault(one.bird(), 1))
                    ? one.withoutPitch()
                    : one)
        .toList();
  }

  private static <K extends Comparable<? super K>> Map<K, List<Rendition>> grouped(
      List<Rendition> renditions, Function<Rendition, K> key) {
    return renditions.stream()
        .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  /** Gives the harmonic that the bounds usually hold, or 1 if they hold no upper one. */
  private static int requireOneHarmonic(List<Rendition> own, String whose) {
    List<Rendition> upper =
        own.stream().filter(one -> one.hertz() > 0 && one.reading().harmonic() > 1).toList();
    int usual =
        grouped(upper, one -> one.reading().harmonic()).entrySet().stream()
            .max(Comparator.comparingInt(group -> group.getValue().size()))
            .map(Map.Entry::getKey)
            .orElse(1);
    for (List<Rendition> sung : grouped(own, one -> one.time().toLocalDate()).values()) {
      List<Rendition> others = sung.stream().filter(one -> isNeighbour(one, usual)).toList();
      if (others.size() > MOST_BEYOND * sung.size()) {
        double[] firsts =
            sorted(
                upper.stream()
                    .filter(one -> one.reading().harmonic() == usual || isNeighbour(one, usual))
                    .mapToDouble(one -> one.hertz() / one.reading().harmonic()));
        throw new InputException(
            "the bounds of --pitch hold harmonic %d of most renditions%s, but harmonic %d of %d of the %d on %s, so their pitches cannot be compared. Put the bounds around the first harmonic, even if it is faint, as in --pitch %s"
                .formatted(
                    usual,
                    whose,
                    others.get(0).reading().harmonic(),
                    others.size(),
                    sung.size(),
                    sung.get(0).time().toLocalDate(),
                    option(firsts[0] / (1 + NEAR), firsts[firsts.length - 1] * (1 + NEAR))));
      }
    }
    return usual;
  }

  /** Twice or half the number is the same harmonic, counted with or without faint peaks between. */
  private static boolean isNeighbour(Rendition one, int usual) {
    int own = one.reading().harmonic();
    return one.hertz() > 0 && own % usual != 0 && usual % own != 0;
  }

  private void requireWithin(List<Rendition> sung, String whose, LocalDate day) {
    double[] beyond = sorted(sung.stream().mapToDouble(one -> one.reading().beyond()));
    long within = sung.stream().filter(one -> one.hertz() > 0).count();
    if (beyond.length > MOST_BEYOND * (double) (within + beyond.length)) {
      double least = beyond[0];
      double most = beyond[beyond.length - 1];
      throw new InputException(
          "the pitch runs into the bounds of --pitch: on %s, %d of %d renditions%s lie outside them, at %s Hz. Without those the day's mean would be wrong; widen the bounds, as in --pitch %s"
              .formatted(
                  day,
                  beyond.length,
                  sung.size(),
                  whose,
                  most - least < 1
                      ? Math.round(most)
                      : Math.round(least) + " to " + Math.round(most),
                  option(Math.min(low, least / 1.05), Math.max(high, most * 1.05))));
    }
  }

  /** Gives the bird's median pitch. */
  private double requireOnePitch(List<Rendition> own, String whose) {
    double[] hertz = sorted(own.stream().mapToDouble(Rendition::hertz));
    double[] rivals = sorted(own.stream().mapToDouble(one -> one.reading().rival()));
    double median = hertz.length == 0 ? Double.NaN : hertz[hertz.length / 2];
    // A few may be many of one day's.
    boolean strays =
        grouped(own, one -> one.time().toLocalDate()).values().stream()
            .anyMatch(
                sung ->
                    sung.stream().filter(one -> isStray(one, median)).count()
                        > MOST_STRAYS * sung.size());
    if (strays || rivals.length > MOST_RIVALS * hertz.length) {
      throw new InputException(
          "the renditions%s have more than one possible pitch: %s. Choose one by its bounds%s"
              .formatted(
                  whose,
                  candidates(DoubleStream.concat(DoubleStream.of(hertz), DoubleStream.of(rivals))),
                  whose.isEmpty() ? "" : ", and measure birds that need other bounds apart"));
    }
    if (2 * own.stream().filter(one -> one.reading().lone()).count() > hertz.length) {
      throw new InputException(
          "the renditions%s show only one faint peak, and noise may hide lower harmonics. The pitch may be %s, or a half, a third or less of that. Choose by its bounds"
              .formatted(whose, candidates(DoubleStream.of(hertz))));
    }
    return median;
  }

  /** Narrower bounds are the user's word on which pitch is meant. */
  private boolean isStray(Rendition one, double usual) {
    return high >= 2 * low && (one.hertz() > APART * usual || one.hertz() < usual / APART);
  }

  private static double[] sorted(DoubleStream hertz) {
    return hertz.filter(one -> one > 0).sorted().toArray();
  }

  /** The commonest of some pitches, from low to high, each with bounds that pick it. */
  static String candidates(DoubleStream pitches) {
    List<double[]> groups = new ArrayList<>();
    double[] rest = sorted(pitches);
    while (rest.length > 0 && groups.size() < 4) {
      int first = 0;
      int count = 0;
      for (int from = 0, to = 0; from < rest.length; from++) {
        while (to < rest.length && rest[to] < (1 + NEAR) * rest[from]) {
          to++;
        }
        if (to - from > count) {
          first = from;
          count = to - from;
        }
      }
      double middle = rest[first + count / 2];
      groups.add(new double[] {middle, count});
      rest = sorted(DoubleStream.of(rest).filter(one -> Math.abs(one / middle - 1) > NEAR));
    }
    return groups.stream()
        .sorted(Comparator.comparingDouble(group -> group[0]))
        .map(
            group ->
                "%d Hz in %d (--pitch %s)"
                    .formatted(
                        Math.round(group[0]),
                        Math.round(group[1]),
                        option(group[0] / (1 + NEAR), group[0] * (1 + NEAR))))
        .collect(Collectors.joining(", "));
  }

  private static String option(double from, double to) {
    return Math.round(Math.max(Fundamental.LOWEST_HZ, 10 * Math.floor(from / 10)))
        + "-"
        + Math.round(Math.min(Fundamental.HIGHEST_HZ, 10 * Math.ceil(to / 10)));
  }
}
