package twostage.song;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.Csv;
import twostage.internal.files.options.OptionWords;
import twostage.internal.files.sound.Fundamental;
import twostage.internal.files.sound.SoundFiles;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.pitch.PitchLog;
import twostage.results.Matrix;
import twostage.settings.Time;
import twostage.song.Recorded.Status;

/**
 * The pitch of one annotated syllable in a folder of recordings. A rendition's pitch is the
 * fundamental frequency in the spectrum of a part of the syllable. It is missing if no harmonics
 * stand out there, or if the syllable ends before the part does.
 */
public final class SyllablePitches {
  /** The mean spectrogram starts this many ms before the onset. */
  public static final int MARGIN = 10;

  /** It is made from so many renditions, spread over the days. */
  private static final int MOST_DRAWN = 100;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

  private final AnnotatedFolder folder;
  private final String syllable;
  private final double from;
  private final double to;
  private final PitchMeter meter;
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
    double[] bounds = options.hertz();
    folder = new AnnotatedFolder(path, options);
    meter =
        new PitchMeter(
            folder,
            syllable,
            from,
            to,
            bounds,
            Objects.requireNonNullElse(options.audioChannel, SoundFiles.LOUDEST));
    files =
        Recorded.withoutCopies(
            Session.in(lab).each("files", folder.sounds, meter::measure), folder);
    List<Rendition> all =
        files.stream()
            .flatMap(file -> file.renditions().stream())
            .sorted(Comparator.comparing(Rendition::time))
            .toList();
    boolean anyPitch = all.stream().anyMatch(one -> one.hertz() > 0);
    renditions = anyPitch ? new PitchDoubts(bounds).settled(all) : all;
    if (!anyPitch) {
      throw new InputException(TextFile.name(path) + " gives no pitch: " + whyNone());
    }
  }

  private String whyNone() {
    Set<String> labels =
        files.stream()
            .flatMap(file -> file.labels().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    return !renditions.isEmpty()
        ? "the %d renditions of '%s' usually last %s ms, and none has a pitch all through that part and between those bounds%s"
            .formatted(renditions.size(), syllable, Numbers.brief(usualLength()), elsewhere())
        : !labels.isEmpty()
            ? "no syllable is labelled '%s'; the labels are %s"
                .formatted(syllable, Spelling.brief(labels.toString()))
            : files.stream()
                .map(Recorded::cause)
                .filter(cause -> !cause.isEmpty())
                .findFirst()
                .or(folder::unusedRows)
                .orElse(
                    "no recording has labels beside it, such as NAME.wav.not.mat or NAME.csv; for one table of all, add --annotations");
  }

  /** What some of the renditions have without bounds. */
  private String elsewhere() {
    PitchMeter unbounded = meter.between(Fundamental.LOWEST_HZ, Fundamental.HIGHEST_HZ);
    String found =
        PitchDoubts.candidates(
            some(renditions)
                .map(Rendition::sound)
                .distinct()
                .flatMap(sound -> unbounded.measure(sound).renditions().stream())
                .mapToDouble(Rendition::hertz));
    return found.isEmpty() ? "" : ". Outside them there is " + found;
  }

  private static Stream<Rendition> some(List<Rendition> all) {
    return IntStream.iterate(0, k -> k < all.size(), k -> k + (all.size() - 1) / MOST_DRAWN + 1)
        .mapToObj(all::get);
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
            StringColumn.create("time", renditions.stream().map(one -> TIME.format(one.time()))),
            StringColumn.create("syllable", Collections.nCopies(renditions.size(), syllable)),
            DoubleColumn.create(
                "pitch_hz",
                renditions.stream().mapToDouble(one -> Math.rint(100 * one.hertz()) / 100)),
            StringColumn.create("file", renditions.stream().map(one -> folder.name(one.sound()))),
            DoubleColumn.create(
                "onset_ms",
                renditions.stream().mapToDouble(one -> Math.rint(100 * one.onset()) / 100)));
    return folder.hasBirds
        ? table.addColumns(StringColumn.create("bird", renditions.stream().map(one -> one.bird())))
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
        StringColumn.create("file", files.stream().map(file -> folder.name(file.sound()))),
        StringColumn.create("status", files.stream().map(SyllablePitches::word)),
        IntColumn.create("renditions", files.stream().mapToInt(file -> file.renditions().size())),
        StringColumn.create("cause", files.stream().map(Recorded::cause)));
  }

  /** The mean of some renditions' spectrograms, each scaled to the same power. */
  public Matrix spectrogram() {
    int rows = (int) Math.max(to, Math.min(1000, usualLength())) + 2 * MARGIN;
    List<Matrix> all =
        some(renditions.stream().filter(one -> one.hertz() > 0).toList())
            .map(one -> meter.spectrogram(one, MARGIN, rows))
            .toList();
    int bands = all.get(0).columns();
    double[] mean = new double[rows * bands];
    // The bands below the lowest pitch hold only hum.
    IntPredicate sung = k -> k % bands * Sound.BAND_HZ >= Fundamental.LOWEST_HZ;
    for (Matrix one : all) {
      double[] power = one.toArray();
      double total = IntStream.range(0, mean.length).filter(sung).mapToDouble(k -> power[k]).sum();
      if (total > 0 && Double.isFinite(total)) {
        IntStream.range(0, mean.length).filter(sung).forEach(k -> mean[k] += power[k] / total);
      }
    }
    return Matrix.of(bands, mean);
  }

  /** A line for each file that was not measured in full, and for unused rows of labels. */
  public List<String> notes() {
    return Stream.concat(
            files.stream()
                .filter(file -> file.status() != Status.MEASURED || !file.cause().isEmpty())
                .map(this::note),
            folder.unusedRows().stream())
        .toList();
  }

  private String note(Recorded file) {
    return "%s %s%s"
        .formatted(
            folder.name(file.sound()),
            switch (file.status()) {
              case MEASURED -> "has labels that give no pitch";
              case COPY -> "is left out as a copy";
              case DAMAGED, UNANNOTATED -> "is left out as " + word(file);
            },
            file.cause().isEmpty() ? "" : ": " + file.cause());
  }

  private static String word(Recorded file) {
    return file.status().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    Map<Status, Long> counts =
        files.stream().collect(Collectors.groupingBy(Recorded::status, Collectors.counting()));
    return "%d renditions of '%s' in %d of %d files, %d of them without a pitch; %d damaged and %d unannotated files were left out%s"
        .formatted(
            renditions.size(),
            syllable,
            counts.get(Status.MEASURED),
            files.size(),
            renditions.stream().filter(one -> Double.isNaN(one.hertz())).count(),
            counts.getOrDefault(Status.DAMAGED, 0L),
            counts.getOrDefault(Status.UNANNOTATED, 0L),
            counts.containsKey(Status.COPY)
                ? ", and " + counts.get(Status.COPY) + " as copies"
                : "");
  }
}
