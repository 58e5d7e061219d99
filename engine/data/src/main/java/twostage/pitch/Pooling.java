package twostage.pitch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.base.Spelling;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.options.OptionWords;

/** Refuses to average over the values of a column if a day's pitch clearly differs between them. */
final class Pooling {
  /** A clear difference is so many sds of single renditions, and so many standard errors. */
  private static final double SDS = 2;

  private static final double ERRORS = 5;

  /**
   * A syllable's usual sd in cents, which weighs as much as so many renditions. It decides where a
   * log has few.
   */
  private static final double USUAL_SD = 30;

  private static final int USUAL_WEIGHT = 4;

  /** A value with less than this share of a day, such as one bout's file, hardly moves its mean. */
  private static final double LEAST_SHARE = 0.05;

  /** The median of one value's cents on one day, less that of the other values. */
  private record Difference(double cents, double weight, int rows, int firstRow) {}

  private static final Pattern SOUND = Pattern.compile("(?i).*\\.(wav|cbin)");
  private static final Pattern SERIAL =
      Pattern.compile("([_ .-]\\d{4}|\\d{6}|^\\d{4}-|([_ .-]\\d+)*\\d*\\.\\w+$).*");

  private final LogFile log;
  private final int column;
  private final List<String> cells;
  private final Map<String, List<Difference>> differences = new TreeMap<>();
  private final DoubleStream.Builder deviations = DoubleStream.builder();

  private Pooling(LogFile log, int column) {
    this.log = log;
    this.column = column;
    List<String> written = log.table.text(column);
    Map<String, String> series = new HashMap<>();
    cells =
        log.table.columns().get(column).equals("file")
            ? written.stream().map(name -> series.computeIfAbsent(name, Pooling::series)).toList()
            : written;
  }

  /**
   * A bird learns from one recording to the next, so recordings are compared by what stands before
   * their time or number, which may name a bird.
   */
  private static String series(String file) {
    return SOUND.matcher(file).matches()
        ? SERIAL.matcher(file.replaceFirst(".*[/\\\\]", "")).replaceFirst("…")
        : file;
  }

  /** Checks the days of one syllable, each as its rows with a pitch. */
  static void require(LogFile log, int column, Collection<int[]> days) {
    Pooling pooling = new Pooling(log, column);
    if (!pooling.followsHits(days)) {
      days.forEach(pooling::add);
      pooling.judge();
    }
  }

  /** Noise hits a rendition for its pitch, so a column that says the same must differ in pitch. */
  private boolean followsHits(Collection<int[]> days) {
    Map<Double, String> byHit = new HashMap<>();
    return days.stream()
        .flatMapToInt(IntStream::of)
        .allMatch(
            row ->
                byHit.computeIfAbsent(log.hits[row], hit -> cells.get(row)).equals(cells.get(row)));
  }

  private void add(int[] day) {
    List<List<Integer>> groups =
        IntStream.of(day).boxed().collect(Collectors.groupingBy(cells::get)).values().stream()
            .filter(rows -> rows.size() >= LEAST_SHARE * day.length)
            .toList();
    double[] medians = groups.stream().mapToDouble(this::median).toArray();
    int total = groups.stream().mapToInt(List::size).sum();
    double sum =
        IntStream.range(0, medians.length)
            .mapToDouble(k -> medians[k] * groups.get(k).size())
            .sum();
    for (int k = 0; k < medians.length && medians.length > 1; k++) {
      int own = groups.get(k).size();
      int first = groups.get(k).get(0);
      differences
          .computeIfAbsent(cells.get(first), value -> new ArrayList<>())
          .add(
              new Difference(
                  medians[k] - (sum - own * medians[k]) / (total - own),
                  (double) own * (total - own) / total,
                  own,
                  first));
    }
  }

  /** Medians keep a tracker's errors from making or hiding a difference. */
  private double median(List<Integer> rows) {
    double[] cents =
        rows.stream()
            .mapToDouble(row -> 1200 * StrictMath.log(log.pitches[row]) / StrictMath.log(2))
            .toArray();
    IntStream.range(1, cents.length)
        .forEach(k -> deviations.add(Math.abs(cents[k] - cents[k - 1])));
    return StatUtils.percentile(cents, 50);
  }

  private void judge() {
    double[] steps = deviations.build().toArray();
    // The median step between two normal numbers is 0.954 of their sd.
    double own = steps.length == 0 ? 0 : StatUtils.percentile(steps, 50) / 0.954;
    double sd =
        Math.max(
            USUAL_SD / 3,
            Math.sqrt(
                (steps.length * own * own + USUAL_WEIGHT * USUAL_SD * USUAL_SD)
                    / (steps.length + USUAL_WEIGHT)));
    differences.forEach(
        (value, days) -> {
          Difference all =
              new Difference(
                  StatUtils.percentile(days.stream().mapToDouble(Difference::cents).toArray(), 50),
                  days.stream().mapToDouble(Difference::weight).sum(),
                  days.stream().mapToInt(Difference::rows).sum(),
                  days.get(0).firstRow);
          // A value that has one or two renditions may owe its pitch to the tracker.
          Stream.concat(
                  Stream.of(all).filter(one -> one.rows > 1 && one.weight >= 1),
                  days.stream().filter(one -> one.weight > 1.4))
              .filter(
                  one -> Math.abs(one.cents) > sd * Math.max(SDS, ERRORS / Math.sqrt(one.weight)))
              .findFirst()
              .ifPresent(one -> refuse(value, one));
        });
  }

  private void refuse(String value, Difference difference) {
    String name = log.table.header().names().get(column);
    String word = OptionWords.quoted(name);
    throw log.table.mistake(
        difference.firstRow,
        ("where the column '%s' is '%s', pitch is %.0f cents %s than in the day's other rows, so these may be of several birds or syllables."
                + " Add --bird-column %s or --syllable-column %5$s, pick some rows with --where, or average over them with --pool %5$s")
            .formatted(
                name,
                Spelling.brief(value),
                Math.abs(difference.cents),
                difference.cents > 0 ? "higher" : "lower",
                word));
  }
}
