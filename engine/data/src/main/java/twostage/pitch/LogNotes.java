package twostage.pitch;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.TextFile;
import twostage.internal.files.logs.LogFile;
import twostage.settings.PitchUnit;

/** What is odd in a log, though it can be read. */
final class LogNotes {

  private LogNotes() {}

  /** The notes on some rows, which are in order of time and were picked by some columns. */
  static List<String> of(PitchLog used, LogFile log, int[] rows, Collection<String> accounted) {
    String file = TextFile.name(used.file());
    List<String> notes = new ArrayList<>();
    log.table
        .passedOver(Stream.concat(log.used.stream(), accounted.stream()).toArray(String[]::new))
        .ifPresent(notes::add);
    log.renamed.forEach(name -> notes.add(file + ": " + name));
    ObjLongConsumer<String> note =
        (text, count) -> {
          if (count > 0) {
            notes.add(file + ": " + text.formatted(count == 1 ? "1 row" : count + " rows"));
          }
        };
    note.accept(
        "the time goes back in %s, so the rows were sorted by it",
        IntStream.range(1, log.times.length)
            .filter(
                row ->
                    log.times[row]
                            < (log.spread.get(row)
                                ? Math.floor(log.times[row - 1])
                                : log.times[row - 1])
                        && !log.repeats.get(row)
                        && log.syllables.get(row).equals(log.syllables.get(row - 1))
                        && log.birds.get(row).equals(log.birds.get(row - 1)))
            .count());
    note.accept(
        "there is no time of day in %s, so figures spread them evenly over their day",
        IntStream.of(rows).filter(log.spread::get).count());
    note.accept("earlier rows come again in %s, and count once", log.repeats.cardinality());
    note.accept(
        "the pitch is missing in %s; those count only for the share of hits",
        IntStream.of(rows).filter(row -> Double.isNaN(log.pitches[row])).count());
    note.accept(
        "whether noise played is missing in %s",
        DoubleStream.of(log.hits).allMatch(Double::isNaN)
            ? 0
            : IntStream.of(rows).filter(row -> Double.isNaN(log.hits[row])).count());
    note.accept(
        "the pitch in %s is more than 400 cents from its day's median, as when a tracker jumps an octave; "
            + (used.keepsOutliers()
                ? "these outliers are kept, as you asked"
                : "these outliers are left out, unless you keep them with --keep-outliers or withOutliers()"),
        used.unchecked(true, false).stream()
            .flatMapToDouble(track -> DoubleStream.of(track.pitch(PitchUnit.RAW)))
            .filter(Double::isFinite)
            .count());
    used.unchecked(used.keepsOutliers(), true).stream()
        .filter(track -> Double.isNaN(track.convert(1, PitchUnit.CENTS)))
        .forEach(
            track ->
                notes.add(
                    "%s: %s has no pitch on the baseline's days, and so no cents; choose others with --baseline"
                        .formatted(file, track)));
    return notes;
  }
}
