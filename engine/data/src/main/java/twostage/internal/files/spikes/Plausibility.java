package twostage.internal.files.spikes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import twostage.base.Spelling;

/** Finds trains that no neuron fires, which are the sign of a wrong unit or of mixed trains. */
final class Plausibility {
  private static final double REFRACTORY_MS = 1;
  private static final double LONGEST_MS = 1000;

  /** From so many intervals on, an implausible share of them is no chance. */
  private static final int FEWEST = 10;

  /** {@code refused} says whether the statistics are more likely wrong than surprising. */
  record Doubt(String text, boolean refused) {}

  private Plausibility() {}

  /**
   * A slow train is real if the file states its unit, and brief intervals are if trains are pooled
   * on purpose.
   */
  static List<Doubt> doubts(List<Train> trains, boolean unitIsStated, boolean pooled) {
    long all = 0;
    long brief = 0;
    long counted = 0;
    List<String> regular = new ArrayList<>();
    List<String> fast = new ArrayList<>();
    for (Train train : trains) {
      long ownBrief = 0;
      long own = 0;
      for (double[] stretch : train.stretches()) {
        double[] times = stretch.clone();
        Arrays.sort(times);
        for (int k = 1; k < times.length; k++, own++) {
          ownBrief += times[k] - times[k - 1] < 0.999 * REFRACTORY_MS ? 1 : 0;
          counted += times[k] - times[k - 1] <= LONGEST_MS ? 1 : 0;
        }
      }
      if (train.stretches().size() == 1 && Shapes.isRegular(train.times())) {
        regular.add(train.name());
      }
      if (own >= 10 && 4 * ownBrief > own) {
        fast.add(train.name());
      }
      all += own;
      brief += ownBrief;
    }
    List<Doubt> doubts = new ArrayList<>();
    if (all == 0) {
      doubts.add(
          new Doubt(
              "no train has two spikes. Does a column that names each spike pass for one that names trains?",
              false));
    } else if (2 * counted < all) {
      doubts.add(
          new Doubt(
              (counted == 0
                      ? "no interval is"
                      : "only " + 100 * counted / all + "% of the intervals are")
                  + " under 1 s, and longer ones do not count."
                  + (unitIsStated
                      ? ""
                      : " Check the unit; for times in samples, give --sample-rate HZ."),
              !unitIsStated && all >= FEWEST));
    }
    if (10 * brief > all || !fast.isEmpty()) {
      doubts.add(
          new Doubt(
              (10 * brief > all
                      ? 100 * brief / all + "% of the intervals"
                      : "a quarter of the intervals of " + some(fast))
                  + " are under 1 ms, which no single neuron gives. Check "
                  + (unitIsStated ? "" : "the unit, and ")
                  + "whether several trains are mixed.",
              !pooled && (all >= FEWEST || (brief == all && all > 2))));
    }
    if (!regular.isEmpty()) {
      doubts.add(
          new Doubt(
              "the intervals of " + some(regular) + " are all equal, as those of a time axis are.",
              false));
    }
    return doubts;
  }

  private static String some(List<String> names) {
    return "train "
        + Spelling.brief(names.get(0))
        + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }
}
