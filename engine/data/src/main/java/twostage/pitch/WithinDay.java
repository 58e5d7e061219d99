package twostage.pitch;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import twostage.settings.PitchUnit;

/** How a bird's pitch changes in the course of its days, and between them. */
public final class WithinDay {
  /** A day's ends are read from a quarter of it, which should have five renditions. */
  private static final int FEWEST = 20;

  private final SortedMap<Integer, double[]> days;

  /** Of the days that have 20 pitches or more. */
  public WithinDay(Track bird, PitchUnit unit) {
    days = bird.byDay(bird.pitch(unit));
    days.values().removeIf(day -> day.length < FEWEST);
  }

  /**
   * Where a line through a quarter of a day meets the day's edge. That quarter's mean would credit
   * the night with some of the day's learning.
   */
  private static double edge(double[] day, boolean evening) {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, day.length / 4)
        .forEach(k -> line.addData(k + 0.5, day[evening ? day.length - 1 - k : k]));
    return line.getIntercept();
  }

  /** For each day, its evening's pitch less its morning's. */
  public SortedMap<Integer, Double> byDay() {
    SortedMap<Integer, Double> changes = new TreeMap<>();
    days.forEach((day, pitches) -> changes.put(day, edge(pitches, true) - edge(pitches, false)));
    return changes;
  }

  /** For each day that the next one follows, that morning's pitch less this evening's. */
  public SortedMap<Integer, Double> overnight() {
    SortedMap<Integer, Double> changes = new TreeMap<>();
    days.forEach(
        (day, pitches) ->
            Optional.ofNullable(days.get(day + 1))
                .ifPresent(next -> changes.put(day, edge(next, false) - edge(pitches, true))));
    return changes;
  }
}
