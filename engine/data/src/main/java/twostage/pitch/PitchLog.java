package twostage.pitch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.base.Warnings;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.logs.LogOptions;
import twostage.internal.files.logs.Training;
import twostage.internal.files.options.OptionWords;
import twostage.settings.PitchUnit;
import twostage.window.Baseline;

/**
 * A lab's log with a row for each rendition: an immutable value, changed by copying. Days are
 * calendar days, counted from 0 for each bird's first.
 *
 * <pre>{@code
 * Table days = PitchLog.read(file).where("syllable", "a").byDay();
 * }</pre>
 */
public final class PitchLog {
  /**
   * A pitch so many cents from its day's median is taken for the tracker's error. No learning gets
   * there within a day.
   */
  public static final double OUTLIER_CENTS = 400;

  private static final double OUTLIER_RATIO = StrictMath.pow(2, OUTLIER_CENTS / 1200);

  private static final String PICK_BIRDS =
      ". To pick birds by a column of the table of training, name them, as in --where bird=b1,b2, or give only their logs";

  /** The days from {@code first} to {@code last}, and whether the user chose them. */
  private record Days(int first, int last, boolean chosen) {}

  private final Path file;
  private final LogFile log;

  /** The rows that are used, in order of time. */
  private final int[] rows;

  /** The columns that rows were picked by, or that are pooled on purpose. */
  private final List<String> accounted;

  private final Days baseline;
  private final boolean keepsOutliers;
  private final boolean allowsMissing;

  /** By bird; empty unless it is a group. */
  private final Map<String, Training> training;

  /** The tracks with and without outliers, of which a table and a figure each need several. */
  private final Map<List<Boolean>, List<Track>> grouped = new ConcurrentHashMap<>();

  private volatile boolean checked;

  private PitchLog(
      Path file,
      LogFile log,
      int[] rows,
      List<String> accounted,
      Days baseline,
      boolean keepsOutliers,
      boolean allowsMissing,
      Map<String, Training> training) {
    this.training = training;
    this.file = file;
    this.log = log;
    this.rows = rows;
    this.accounted = accounted;
    this.baseline = baseline;
    this.keepsOutliers = keepsOutliers;
    this.allowsMissing = allowsMissing;
  }

  /** Reads one. */
  public static PitchLog read(Path file) {
    return read(file, "");
  }

  /** The same with options of {@code twostage pitch}, such as {@code --dates day-first}. */
  public static PitchLog read(Path file, String options) {
    return read(List.of(file), options);
  }

  /**
   * Several files as one log. A file without a column of birds is of one bird, which has the file's
   * name.
   */
  public static PitchLog read(List<Path> files, String options) {
    return read(files, OptionWords.parse(options, new LogOptions()));
  }

  /** Not meant for users. A table's text, which messages call by a file's name. */
  public static PitchLog parse(Path name, String text) {
    LogOptions options = new LogOptions();
    return of(name, new LogFile(name, text, options), options);
  }

  /** The same, for the command. */
  public static PitchLog read(List<Path> files, LogOptions options) {
    if (files.isEmpty()) {
      throw new InputException("give at least one log");
    }
    return of(
        files.size() == 1
            ? files.get(0)
            : Path.of(files.get(0) + " and " + (files.size() - 1) + " more"),
        LogFile.read(files, options),
        options);
  }

  private static PitchLog of(Path file, LogFile log, LogOptions options) {
    int[] rows =
        IntStream.range(0, log.times.length)
            .filter(row -> !log.repeats.get(row))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> log.times[row]))
            .mapToInt(row -> row)
            .toArray();
    PitchLog read =
        new PitchLog(
            file,
            log,
            rows,
            List.of(),
            new Days(0, 0, false),
            options.keepOutliers,
            options.allowMissing,
            Map.of());
    for (String column : options.pooled) {
      read = read.pooling(column);
    }
    for (String filter : options.filters) {
      if (!filter.contains("=")) {
        throw new InputException("--where is '" + filter + "'; write it as in syllable=a");
      }
      String column = StringUtils.substringBefore(filter, "=").strip();
      String text = StringUtils.substringAfter(filter, "=").strip();
      read.requireColumn(column, PICK_BIRDS);
      read =
          log.table.text(column).contains(text)
              ? read.where(column, text)
              : read.where(column, text.split("\\h*,\\h*", -1));
    }
    if (options.baseline == null) {
      return read;
    }
    Matcher days = Pattern.compile("(\\d{1,6})(?:-(\\d{1,6}))?").matcher(options.baseline);
    if (!days.matches()) {
      throw new InputException(
          "--baseline is '" + options.baseline + "'; give a day, or days as in 0-2");
    }
    return read.baseline(
        Integer.parseInt(days.group(1)),
        Integer.parseInt(Objects.requireNonNullElse(days.group(2), days.group(1))));
  }

  /** With only the rows that have one of some texts in a column. The days keep their numbers. */
  public PitchLog where(String column, String... texts) {
    requireColumn(column, PICK_BIRDS);
    List<String> cells = log.table.text(column);
    Set<String> present =
        IntStream.of(rows).mapToObj(cells::get).collect(Collectors.toCollection(TreeSet::new));
    Set<String> known = present.stream().map(LogFile::folded).collect(Collectors.toSet());
    List<String> wanted = Stream.of(texts).map(LogFile::folded).toList();
    if (wanted.isEmpty() || !known.containsAll(wanted)) {
      throw new InputException(
          "%s has no row with %s = %s; there are %s"
              .formatted(
                  TextFile.name(file),
                  column,
                  Stream.of(texts)
                      .filter(text -> !known.contains(LogFile.folded(text)))
                      .findFirst()
                      .orElse("nothing"),
                  Spelling.brief(present.toString())));
    }
    return new PitchLog(
        file,
        log,
        IntStream.of(rows).filter(row -> wanted.contains(LogFile.folded(cells.get(row)))).toArray(),
        accountingFor(column),
        baseline,
        keepsOutliers,
        allowsMissing,
        training);
  }

  /**
   * With the values of a column averaged together, although pitch differs between them, or they
   * sort the birds into kinds. It may be a column of the table of training.
   */
  public PitchLog pooling(String column) {
    return new PitchLog(
        file, log, rows, accountingFor(column), baseline, keepsOutliers, allowsMissing, training);
  }

  /** With a mean for every day, even if it lost far more or fewer pitches than the baseline. */
  public PitchLog allowingMissing() {
    return new PitchLog(file, log, rows, accounted, baseline, keepsOutliers, true, training);
  }

  private List<String> accountingFor(String column) {
    return Stream.concat(accounted.stream(), Stream.of(Spelling.plain(column))).toList();
  }

  private void requireColumn(String column, String advice) {
    if (!log.table.columns().contains(Spelling.plain(column))) {
      throw log.table.mistake(
          log.times.length,
          "there is no column '%s'; there are: %s%s"
              .formatted(Spelling.brief(column), String.join(", ", log.table.columns()), advice));
    }
  }

  /** With these days as the baseline, in place of day 0. */
  public PitchLog baseline(int firstDay, int lastDay) {
    PitchLog other =
        new PitchLog(
            file,
            log,
            rows,
            accounted,
            new Days(firstDay, lastDay, true),
            keepsOutliers,
            allowsMissing,
            training);
    if (isGroup()) {
      throw new InputException(
          "a group's baseline is all that its birds sang before their onsets, so it takes no other");
    }
    if (other.unchecked(keepsOutliers, true).stream()
        .allMatch(track -> Double.isNaN(track.convert(1, PitchUnit.CENTS)))) {
      throw new InputException(
          "%s has no pitch on days %d to %d, so they cannot be the baseline"
              .formatted(TextFile.name(file), firstDay, lastDay));
    }
    return other;
  }

  /**
   * With the pitches that are more than {@link #OUTLIER_CENTS} from their day's median counted like
   * any other.
   */
  public PitchLog withOutliers() {
    return new PitchLog(file, log, rows, accounted, baseline, true, allowsMissing, training);
  }

  /**
   * Its birds as a group, given a table of each one's {@code bird}, {@code onset} and {@code
   * direction}, and perhaps its {@code syllable}. Day 0 is then the day of the onset, the baseline
   * is all before that, and pitch counts in the direction of the training.
   */
  public PitchLog withTraining(Path table) {
    if (baseline.chosen) {
      throw new InputException(
          "a group's baseline is all that its birds sang before their onsets; give one table of training, and no baseline");
    }
    Map<String, Training> birds = Training.read(table, log, rows, LogFile.stem(file));
    int[] trained =
        IntStream.of(rows)
            .filter(
                row ->
                    Optional.ofNullable(birds.get(log.birds.get(row)))
                        .filter(
                            one ->
                                one.syllable().isEmpty()
                                    || LogFile.folded(one.syllable())
                                        .equals(LogFile.folded(log.syllables.get(row))))
                        .isPresent())
            .toArray();
    PitchLog group =
        new PitchLog(
            file,
            log,
            trained,
            accounted,
            new Days(0, 0, true),
            keepsOutliers,
            allowsMissing,
            birds);
    for (String bird : birds.keySet()) {
      List<Track> own =
          group.unchecked(keepsOutliers, true).stream()
              .filter(track -> track.bird().equals(bird))
              .toList();
      if (own.size() != 1) {
        throw new InputException(
            "%s has %s of %s; give the trained one in a column 'syllable' of %s, or pick it with --where"
                .formatted(
                    TextFile.name(file),
                    own.isEmpty() ? "no such syllable" : own.size() + " syllables",
                    bird.isEmpty() ? "the bird" : bird,
                    TextFile.name(table)));
      }
    }
    if (trained.length < rows.length) {
      Warnings.tell(
          TextFile.name(file),
          "the group leaves out %d of the %d rows, which are of no trained syllable"
              .formatted(rows.length - trained.length, rows.length));
    }
    return group;
  }

  /** Whether its days count from each bird's onset of training. */
  public boolean isGroup() {
    return !training.isEmpty();
  }

  /** Whether all its renditions have a time of day. */
  public boolean isTimed() {
    return IntStream.of(rows).noneMatch(log.spread::get);
  }

  /** A group's mean by day, as {@code group.csv}. */
  public Table group() {
    return Group.of(this).table();
  }

  /** Whether outliers count like any other pitch. */
  public boolean keepsOutliers() {
    return keepsOutliers;
  }

  /** The file that it was read from. */
  public Path file() {
    return file;
  }

  /** Whether a day is of the baseline. */
  public boolean isBaseline(int day) {
    return day >= baseline.first && day <= baseline.last;
  }

  /**
   * One for each bird and syllable. A log that would give wrong means is refused here, and not when
   * it is read, since {@link #where} or {@link #baseline} may still mend it.
   */
  public List<Track> tracks() {
    List<Track> tracks = unchecked(keepsOutliers, true);
    if (!checked) {
      Optional<Training> one = training.values().stream().findAny();
      accounted.stream()
          .filter(name -> one.filter(any -> any.table().columns().contains(name)).isEmpty())
          .forEach(name -> requireColumn(name, ""));
      List<int[]> groups = groups();
      IntStream.range(0, tracks.size())
          .forEach(k -> check(new LogChecks(log, tracks.get(k), groups.get(k))));
      if (isGroup()) {
        UnlikeBirds.refuse(log, rows, training, accounted);
      }
      checked = true;
    }
    return tracks;
  }

  /** The same, for a mean over birds. It is refused if a column sorts them into kinds. */
  public List<Track> tracksToAverage() {
    List<Track> tracks = tracks();
    UnlikeBirds.refuse(log, rows, Map.of(), accounted);
    return tracks;
  }

  private void check(LogChecks checks) {
    // Names that differ only in case were joined, so their columns are looked at too.
    checks.requireOneKind(
        Stream.concat(
                log.used.stream().filter(name -> !log.naming.contains(name)), accounted.stream())
            .toList());
    checks.requireHertz();
    if (!baseline.chosen) {
      checks.requireBaseline();
    }
    if (!keepsOutliers) {
      checks.requireFewOutliers();
    }
    if (!allowsMissing) {
      checks.requireLikeLosses(day -> isGroup() ? day < 0 : isBaseline(day));
    }
  }

  /** The same with only the outliers' pitches. */
  public List<Track> outliers() {
    return unchecked(true, false);
  }

  List<Track> unchecked(boolean withOutliers, boolean withOthers) {
    return grouped.computeIfAbsent(
        List.of(withOutliers, withOthers),
        unused -> {
          Map<String, Double> starts = new HashMap<>();
          IntStream.range(0, log.times.length)
              .forEach(
                  row -> starts.merge(log.birds.get(row), Math.floor(log.times[row]), Math::min));
          return groups().stream()
              .map(
                  own ->
                      track(
                          own,
                          Objects.requireNonNull(starts.get(log.birds.get(own[0]))),
                          withOutliers,
                          withOthers))
              .toList();
        });
  }

  /** The rows of each bird and syllable. */
  private List<int[]> groups() {
    Map<String, Map<String, IntStream.Builder>> groups = new TreeMap<>();
    for (int row : rows) {
      groups
          .computeIfAbsent(log.birds.get(row), bird -> new TreeMap<>())
          .computeIfAbsent(log.syllables.get(row), syllable -> IntStream.builder())
          .add(row);
    }
    return groups.values().stream()
        .flatMap(bird -> bird.values().stream())
        .map(own -> own.build().toArray())
        .toList();
  }

  private Track track(int[] own, double start, boolean withOutliers, boolean withOthers) {
    String bird = log.birds.get(own[0]);
    String syllable = log.syllables.get(own[0]);
    double[] times = IntStream.of(own).mapToDouble(row -> log.times[row] - start).toArray();
    double[] all = IntStream.of(own).mapToDouble(row -> log.pitches[row]).toArray();
    double[] hits = IntStream.of(own).mapToDouble(row -> log.hits[row]).toArray();
    double[] kept =
        sifted(
            new Track(
                bird,
                syllable,
                times,
                all,
                () -> hits,
                Baseline.of(all, false),
                new Track.Basis(0, 0, false)),
            withOutliers,
            withOthers);
    double[] usual =
        IntStream.range(0, own.length)
            .filter(k -> isBaseline((int) times[k]) && kept[k] > 0)
            .mapToDouble(k -> kept[k])
            .toArray();
    Track track =
        new Track(
            bird,
            syllable,
            times,
            kept,
            () -> hits,
            Baseline.of(usual, false),
            new Track.Basis(baseline.first, baseline.last + 1.0, false));
    Training trained = training.get(bird);
    return trained == null
        ? track
        : track.trainedFrom(trained.onset() - start, trained.downwards());
  }

  static boolean isFar(double pitch, double median) {
    return pitch / median > OUTLIER_RATIO || pitch / median < 1 / OUTLIER_RATIO;
  }

  private static double[] sifted(Track track, boolean withOutliers, boolean withOthers) {
    double[] pitches = track.pitch(PitchUnit.RAW);
    double[] times = track.times();
    Map<Integer, Double> medians = new HashMap<>();
    track.byDay(pitches).forEach((day, own) -> medians.put(day, StatUtils.percentile(own, 50)));
    Arrays.setAll(
        pitches,
        k -> {
          boolean isOutlier = isFar(pitches[k], medians.getOrDefault((int) times[k], Double.NaN));
          return (isOutlier ? withOutliers : withOthers) ? pitches[k] : Double.NaN;
        });
    return pitches;
  }

  /**
   * A row for each syllable and day, as {@code twostage pitch} prints it. {@code renditions} counts
   * those whose pitch is used, and {@code cents} compares the day's mean with the baseline's.
   */
  public Table byDay() {
    List<Track> used = tracks();
    List<Track> whole = unchecked(true, true);
    List<Track> outliers = outliers();
    StringColumn bird = StringColumn.create("bird");
    StringColumn syllable = StringColumn.create("syllable");
    List<DoubleColumn> numbers =
        Stream.of(
                "day",
                "renditions",
                "mean_hz",
                "median_hz",
                "sd_hz",
                "cents",
                "hit_share",
                "outliers",
                "missing")
            .map(DoubleColumn::create)
            .toList();
    for (int k = 0; k < used.size(); k++) {
      Track track = used.get(k);
      List<SortedMap<Integer, double[]>> days =
          Stream.of(
                  track.pitch(PitchUnit.RAW),
                  track.hits(),
                  outliers.get(k).pitch(PitchUnit.RAW),
                  whole.get(k).pitch(PitchUnit.RAW))
              .map(track::byDay)
              .toList();
      track
          .byDay(track.times())
          .forEach(
              (day, all) -> {
                IntFunction<double[]> of = kind -> days.get(kind).getOrDefault(day, new double[0]);
                double[] hz = of.apply(0);
                double[] row = {
                  day,
                  hz.length,
                  StatUtils.mean(hz),
                  StatUtils.percentile(hz, 50),
                  hz.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(hz)),
                  track.convert(StatUtils.mean(hz), PitchUnit.CENTS),
                  StatUtils.sum(of.apply(1)) / of.apply(1).length,
                  of.apply(2).length,
                  all.length - of.apply(3).length
                };
                bird.append(track.bird());
                syllable.append(track.syllable());
                // Sums in another order differ in their last digits, which mean nothing.
                IntStream.range(0, row.length)
                    .forEach(c -> numbers.get(c).append(Precision.round(row[c], 8) + 0.0));
              });
    }
    Table table = Table.create("days", syllable).addColumns(numbers.toArray(DoubleColumn[]::new));
    return used.stream().allMatch(track -> track.bird().isEmpty()) ? table : table.addColumns(bird);
  }

  /**
   * What a user should know of it: unused columns, rows out of order, missing pitches, outliers and
   * syllables without a baseline.
   */
  public List<String> notes() {
    return LogNotes.of(this, log, rows, accounted);
  }

  @Override
  public String toString() {
    return TextFile.name(file) + ": " + rows.length + " renditions";
  }
}
