package twostage.song;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import twostage.InputException;
import twostage.internal.files.logs.LogFile;
import twostage.internal.files.sound.HarmonicSum;
import twostage.internal.files.sound.HarmonicSum.Reading;
import twostage.internal.files.sound.OpenSound;
import twostage.internal.files.sound.SyllableFiles;
import twostage.internal.files.sound.SyllableFiles.Labelled;
import twostage.results.Matrix;
import twostage.song.Recorded.Status;

/** Measures one part of one syllable in each of a folder's files. Threads may share it. */
final class PitchMeter {
  private final AnnotatedFolder folder;
  private final String syllable;
  private final double from;
  private final double to;
  private final double[] bounds;
  private final int channel;
  private final Map<Double, HarmonicSum> byRate = new ConcurrentHashMap<>();

  /**
   * The part is in ms from the onset, and the bounds are in Hz. A negative channel is the loudest.
   */
  PitchMeter(
      AnnotatedFolder folder,
      String syllable,
      double from,
      double to,
      double[] bounds,
      int channel) {
    this.folder = folder;
    this.syllable = syllable;
    this.from = from;
    this.to = to;
    this.bounds = bounds;
    this.channel = channel;
  }

  /** The same with other bounds. */
  PitchMeter between(double low, double high) {
    return new PitchMeter(folder, syllable, from, to, new double[] {low, high}, channel);
  }

  Recorded measure(Path file) {
    try {
      Optional<SyllableFiles.Source> labels = folder.labels(file);
      if (labels.isEmpty()) {
        return Recorded.leftOut(file, Status.UNANNOTATED, folder.hint(file));
      }
      labels.get().requireLabels();
      LocalDateTime start = folder.times.of(file);
      return OpenSound.with(file, sound -> measure(file, sound, labels.get(), start));
    } catch (InputException e) {
      return Recorded.leftOut(file, Status.DAMAGED, String.valueOf(e.getMessage()));
    }
  }

  private Recorded measure(
      Path file, OpenSound sound, SyllableFiles.Source labels, LocalDateTime start) {
    sound.requireChannel(channel);
    String wanted = LogFile.folded(syllable);
    Predicate<String> isOwn = label -> LogFile.folded(label).equals(wanted);
    List<Labelled> all = labels.withSlips(file, sound.millis(), sound.rate(), isOwn);
    List<Labelled> own =
        all.stream().filter(one -> isOwn.test(one.label()) && !Double.isNaN(one.onset())).toList();
    HarmonicSum sum = sum(sound);
    List<List<double[]>> parts = own.stream().map(one -> part(sound, one.onset())).toList();
    sound.requireWhole();
    int chosen = channel(sound, parts);
    String bird = folder.hasBirds ? folder.top(file) : "";
    List<Rendition> renditions = new ArrayList<>();
    for (int k = 0; k < own.size(); k++) {
      Labelled one = own.get(k);
      renditions.add(
          new Rendition(
              start.plus(Duration.ofMillis(Math.round(one.onset()))),
              bird,
              file,
              one.onset(),
              one.offset() - one.onset(),
              one.fault().isEmpty() && one.onset() + to <= one.offset() + 0.5
                  ? sum.of(OpenSound.finite(parts.get(k).get(chosen)))
                  : Reading.NONE));
    }
    return new Recorded(
        file,
        Status.MEASURED,
        all.stream()
            .filter(one -> !one.fault().isEmpty() && isOwn.test(one.label()))
            .map(Labelled::fault)
            .collect(Collectors.joining(" ")),
        start,
        renditions,
        all.stream().map(Labelled::label).collect(Collectors.toSet()));
  }

  private HarmonicSum sum(OpenSound sound) {
    return byRate.computeIfAbsent(
        sound.rate(), rate -> new HarmonicSum(to - from, rate, bounds[0], bounds[1]));
  }

  /** Each channel's samples of the part after an onset. */
  private List<double[]> part(OpenSound sound, double onset) {
    int length = sum(sound).length();
    double middle = Math.max(0, Math.min(sound.millis(), onset + (from + to) / 2));
    return sound.around(Math.round(middle * sound.rate() / 1000 - length / 2.0), length);
  }

  /** Mixing channels could cancel them, and one of them is often only noise. */
  private int channel(OpenSound sound, List<List<double[]>> parts) {
    if (channel >= 0 || sound.songIsFirst() || sound.channels() == 1) {
      return Math.max(0, channel);
    }
    int loudest = 0;
    double most = 0;
    for (int c = 0; c < sound.channels(); c++) {
      double power = 0;
      for (List<double[]> part : parts) {
        power += sum(sound).power(part.get(c));
      }
      if (power > most) {
        most = power;
        loudest = c;
      }
    }
    return loudest;
  }

  /** A rendition's spectrogram, for some ms from some ms before its onset. */
  Matrix spectrogram(Rendition one, double before, double millis) {
    return OpenSound.with(
        one.sound(),
        sound -> {
          int chosen = channel(sound, List.of(part(sound, one.onset())));
          long first = Math.round((one.onset() - before) * sound.rate() / 1000);
          int count = (int) Math.ceil((millis + 0.5) * sound.rate() / 1000);
          return new Sound(sound.around(first, count).get(chosen), sound.rate(), true)
              .spectrogram();
        });
  }
}
