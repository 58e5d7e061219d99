package twostage.song;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Precision;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.Csv;
import twostage.internal.files.OptionWords;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.sound.Fundamental;
import twostage.internal.files.sound.HighPass;
import twostage.internal.files.sound.SoundFiles;
import twostage.internal.files.sound.SyllableFiles;
import twostage.internal.work.CountedWork;
import twostage.lab.Lab;
import twostage.pitch.PitchLog;
import twostage.results.Matrix;
import twostage.settings.Time;

/**
 * The pitch of one annotated syllable in a folder of recordings. A rendition's pitch is the median
 * over each ms of a part of the syllable. It is missing if under half of that part has a pitch, or
 * if the syllable ends before the part does.
 */
public final class SyllablePitches {
  /** The mean spectrogram starts this many ms before the onset. */
  public static final int MARGIN = 10;

  /** It is made from the first rendition in each of so many files, spread over the folder. */
  private static final int MOST_DRAWN = 200;

  private static final String MEASURED = "measured";
  private static final String UNANNOTATED = "unannotated";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

  private record Rendition(
      LocalDateTime time, double hertz, Path sound, double onset, double length) {}

  private record Recorded(
      Path sound,
      String status,
      String cause,
      List<Rendition> renditions,
      Set<String> labels,
      Optional<Matrix> spectrogram) {}

  private final AnnotatedFolder folder;
  private final String syllable;
  private final double from;
  private final double to;
  private final double[] bounds;
  private final int channel;
  private final List<Recorded> files;
  private final List<Rendition> renditions;

  /**
   * Measures the part between two times from each onset, with options of {@code twostage measure}.
   */
  public static SyllablePitches of(
      Path folder, String syllable, Time from, Time to, String options, Lab lab) {
    return new SyllablePitches(
        folder,
        syllable,
        from.value(),
        to.value(),
        OptionWords.parse(options, new MeasureOptions()),
        lab);
  }

  /** The same, for the command. */
  public SyllablePitches(
      Path path, String syllable, double from, double to, MeasureOptions options, Lab lab) {
    if (!(from >= 0 && to > from && to <= 3000)
        || Objects.requireNonNullElse(options.audioChannel, 0) < 0) {
      throw new InputException(
          to > from && from >= 0 && to <= 3000
              ? "audio channels are numbered from 0"
              : "the part from %s to %s ms cannot be measured; give two times from the syllable's onset, from 0 to 3000 ms"
                  .formatted(Numbers.exact(from), Numbers.exact(to)));
    }
    this.syllable = syllable;
    this.from = from;
    this.to = to;
    bounds = options.hertz();
    channel = Objects.requireNonNullElse(options.audioChannel, SoundFiles.LOUDEST);
    folder = new AnnotatedFolder(path, options);
    int count = folder.sounds.size();
    files =
        new CountedWork("files", lab.progress()::update, lab.progress()::finish)
            .map(
                IntStream.range(0, count).boxed().toList(),
                lab.threads(),
                k -> measure(folder.sounds.get(k), k % ((count - 1) / MOST_DRAWN + 1) == 0));
    renditions =
        files.stream()
            .flatMap(file -> file.renditions.stream())
            .sorted(Comparator.comparing(Rendition::time))
            .toList();
    if (renditions.stream().noneMatch(one -> one.hertz > 0)) {
      throw new InputException(TextFile.name(path) + " gives no pitch: " + whyNone());
    }
  }

  private String whyNone() {
    Set<String> labels =
        files.stream()
            .flatMap(file -> file.labels.stream())
            .collect(Collectors.toCollection(TreeSet::new));
    return !renditions.isEmpty()
        ? "the %d renditions of '%s' usually last %s ms, and none has a pitch in that part and between those bounds"
            .formatted(renditions.size(), syllable, Numbers.brief(usualLength()))
        : !labels.isEmpty()
            ? "no syllable is labelled '%s'; the labels are %s"
                .formatted(syllable, Spelling.brief(labels.toString()))
            : files.stream()
                .map(Recorded::cause)
                .filter(cause -> !cause.isEmpty())
                .findFirst()
                .orElse(
                    "no recording has labels beside it, such as NAME.wav.not.mat or NAME.csv; for one table of all, add --annotations");
  }

  private Recorded measure(Path sound, boolean drawn) {
    try {
      Optional<SyllableFiles.Source> labels = folder.labels(sound);
      if (labels.isEmpty()) {
        return new Recorded(sound, UNANNOTATED, "", List.of(), Set.of(), Optional.empty());
      }
      LocalDateTime start = folder.times.of(sound);
      SoundFiles.Part part = SoundFiles.whole(sound, channel);
      List<SyllableFiles.Labelled> all =
          labels.get().of(sound, part.fileLength(), part.rate(), note -> {});
      List<SyllableFiles.Labelled> own =
          all.stream()
              .filter(one -> LogFile.folded(one.label()).equals(LogFile.folded(syllable)))
              .toList();
      double[] song =
          own.isEmpty()
              ? new double[0]
              : HighPass.above(Fundamental.LOWEST_HZ, part.samples(), part.rate());
      return new Recorded(
          sound,
          MEASURED,
          "",
          own.stream()
              .map(
                  one ->
                      new Rendition(
                          start.plus(Duration.ofMillis(Math.round(one.onset()))),
                          pitch(song, part.rate(), one),
                          sound,
                          one.onset(),
                          one.offset() - one.onset()))
              .toList(),
          all.stream().map(SyllableFiles.Labelled::label).collect(Collectors.toSet()),
          own.stream()
              .filter(any -> drawn)
              .findFirst()
              .map(one -> spectrogram(song, part.rate(), one)));
    } catch (InputException e) {
      return new Recorded(
          sound, "damaged", String.valueOf(e.getMessage()), List.of(), Set.of(), Optional.empty());
    }
  }

  private double pitch(double[] song, double rate, SyllableFiles.Labelled one) {
    double[] times =
        IntStream.rangeClosed(0, (int) (to - from))
            .mapToDouble(ms -> one.onset() + from + ms)
            .toArray();
    double[] found =
        one.onset() + to > one.offset() + 0.5
            ? new double[0]
            : DoubleStream.of(Fundamental.of(song, rate, times, bounds[0], bounds[1]))
                .filter(hertz -> hertz >= bounds[0] && hertz <= bounds[1])
                .toArray();
    return 2 * found.length < times.length ? Double.NaN : StatUtils.percentile(found, 50);
  }

  private Matrix spectrogram(double[] song, double rate, SyllableFiles.Labelled one) {
    int first = (int) Math.round((one.onset() - MARGIN) * rate / 1000);
    double millis = Math.max(to, Math.min(1000, one.offset() - one.onset())) + 2 * MARGIN;
    return new Sound(
            IntStream.range(first, first + (int) (millis * rate / 1000))
                .mapToDouble(k -> k >= 0 && k < song.length ? song[k] : 0)
                .toArray(),
            rate,
            true)
        .spectrogram();
  }

  private double usualLength() {
    return StatUtils.percentile(renditions.stream().mapToDouble(Rendition::length).toArray(), 50);
  }

  /** The part that was measured, in ms from the onset. */
  public double[] window() {
    return new double[] {from, to};
  }

  /**
   * A row for each rendition, in order of time. It has a last column {@code bird} if the folders
   * within are birds.
   */
  public Table table() {
    Table table =
        Table.create(
            "pitches",
            StringColumn.create("time", renditions.stream().map(one -> TIME.format(one.time))),
            StringColumn.create("syllable", Collections.nCopies(renditions.size(), syllable)),
            DoubleColumn.create(
                "pitch_hz", renditions.stream().mapToDouble(one -> Precision.round(one.hertz, 2))),
            StringColumn.create("file", renditions.stream().map(one -> folder.name(one.sound))),
            DoubleColumn.create(
                "onset_ms", renditions.stream().mapToDouble(one -> Precision.round(one.onset, 2))));
    return folder.hasBirds
        ? table.addColumns(
            StringColumn.create("bird", renditions.stream().map(one -> folder.top(one.sound))))
        : table;
  }

  /** The same as a log. */
  public PitchLog log() {
    StringBuilder text = new StringBuilder();
    try {
      Csv.print(table().removeColumns("file", "onset_ms"), text);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return PitchLog.parse(folder.folder, text.toString());
  }

  /** A row for each file, with what came of it. */
  public Table files() {
    return Table.create(
        "files",
        StringColumn.create("file", files.stream().map(file -> folder.name(file.sound))),
        StringColumn.create("status", files.stream().map(Recorded::status)),
        IntColumn.create("renditions", files.stream().mapToInt(file -> file.renditions.size())),
        StringColumn.create("cause", files.stream().map(Recorded::cause)));
  }

  /** The mean of some renditions' spectrograms, each scaled to the same power. */
  public Matrix spectrogram() {
    List<Matrix> all =
        (files.stream().anyMatch(file -> file.spectrogram.isPresent())
                ? files.stream()
                : Stream.of(measure(renditions.get(0).sound, true)))
            .flatMap(file -> file.spectrogram.stream())
            .toList();
    double[] powers =
        all.stream()
            .mapToDouble(one -> Math.max(Double.MIN_NORMAL, StatUtils.sum(one.toArray())))
            .toArray();
    return Matrix.of(
        (int) Math.max(to, Math.min(1000, usualLength())) + 2 * MARGIN,
        all.get(0).columns(),
        (row, band) ->
            IntStream.range(0, all.size())
                .filter(k -> row < all.get(k).rows())
                .mapToDouble(k -> all.get(k).at(row, band) / powers[k])
                .sum());
  }

  /** A line for each file that was not measured. */
  public List<String> notes() {
    return files.stream()
        .filter(file -> !file.status.equals(MEASURED))
        .map(
            file ->
                "%s is left out as %s%s"
                    .formatted(
                        folder.name(file.sound),
                        file.status,
                        file.cause.isEmpty() ? "" : ": " + file.cause))
        .toList();
  }

  @Override
  public String toString() {
    Map<String, Long> counts =
        files.stream().collect(Collectors.groupingBy(Recorded::status, Collectors.counting()));
    return "%d renditions of '%s' in %d of %d files, %d of them without a pitch; %d damaged and %d unannotated files were left out"
        .formatted(
            renditions.size(),
            syllable,
            counts.get(MEASURED),
            files.size(),
            renditions.stream().filter(one -> Double.isNaN(one.hertz)).count(),
            counts.getOrDefault("damaged", 0L),
            counts.getOrDefault(UNANNOTATED, 0L));
  }
}
