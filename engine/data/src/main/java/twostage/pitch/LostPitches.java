package twostage.pitch;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import twostage.settings.PitchUnit;

/**
 * Pitches are not lost at random: noise hides those that it hits, which are all on one side. Two
 * means can be compared only if they have lost about the same share of their renditions.
 */
final class LostPitches {
  /** Losing so much of one tail moves a mean by a fifth of the renditions' sd. */
  private static final double SHARE = 0.1;

  /** The most that a syllable whose pitches are lost at random is refused by chance. */
  private static final double CHANCE = 0.01;

  /** The day to point to, and what is wrong. */
  record Unfair(int day, String cause) {}

  private record Count(int lost, int all) {
    Count plus(Count other) {
      return new Count(lost + other.lost, all + other.all);
    }

    double share() {
      return (double) lost / all;
    }
  }

  private final SortedMap<Integer, Count> days = new TreeMap<>();

  private LostPitches(Track track) {
    Map<Integer, double[]> sung = track.byDay(track.times());
    // A day without any pitch has no mean that could be wrong.
    track
        .byDay(track.pitch(PitchUnit.RAW))
        .forEach(
            (day, kept) -> {
              int all = sung.getOrDefault(day, kept).length;
              days.put(day, new Count(all - kept.length, all));
            });
  }

  /**
   * Each day is set against the baseline's other days. Then all later days are, together, since a
   * steady loss may be too small to tell on any one of them. Each way gets half of the chance.
   */
  static Optional<Unfair> in(Track track, IntPredicate isBaseline) {
    LostPitches lost = new LostPitches(track);
    for (int day : lost.days.keySet()) {
      Optional<Unfair> found =
          lost.compare(
              "on day " + day,
              one -> one == day,
              isBaseline.and(one -> one != day),
              CHANCE / 2 / lost.days.size());
      if (found.isPresent()) {
        return found;
      }
    }
    return lost.compare(
        "on the days outside the baseline", isBaseline.negate(), isBaseline, CHANCE / 2);
  }

  private Count sum(IntPredicate chosen) {
    return days.entrySet().stream()
        .filter(day -> chosen.test(day.getKey()))
        .map(Map.Entry::getValue)
        .reduce(new Count(0, 0), Count::plus);
  }

  private Optional<Unfair> compare(
      String when, IntPredicate chosen, IntPredicate isBaseline, double chance) {
    Count own = sum(chosen);
    Count usual = sum(isBaseline);
    if (!(Math.abs(own.share() - usual.share()) > SHARE) || fisher(own, usual) > chance) {
      return Optional.empty();
    }
    return days.keySet().stream()
        .filter(chosen::test)
        .findFirst()
        .map(
            day ->
                new Unfair(
                    day,
                    "%d of %d pitches %s, and %d of %d in the baseline"
                        .formatted(own.lost, own.all, when, usual.lost, usual.all)));
  }

  /** Fisher's exact test, two-sided as twice the smaller tail. */
  private static double fisher(Count own, Count usual) {
    Count both = own.plus(usual);
    Count worse = own.share() > usual.share() ? own : usual;
    return 2
        * new HypergeometricDistribution(both.all, both.lost, worse.all)
            .upperCumulativeProbability(worse.lost);
  }
}
