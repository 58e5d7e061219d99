package twostage.internal.files.sound;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.arrays.ArrayFiles;
import twostage.internal.files.arrays.Value;
import twostage.internal.files.workbooks.Workbook;

/** Onsets and offsets of syllables: a table, or the labels of Audacity, Praat or evsonganaly. */
public final class SyllableFiles {
  /**
   * In ms from the start of the sound file.
   *
   * @param fault why these times cannot be right, with their place; empty if they can
   */
  public record Labelled(String label, double onset, double offset, String fault) {}

  private static final String TIME = "(-?[\\d.,]+(?:[eE][-+]?\\d+)?)";
  private static final Pattern AUDACITY = Pattern.compile(TIME + "\t" + TIME + "(?:\t(.*))?");

  private static final int MOST_SLIPS = 2;

  /** Takes a syllable, with its times in ms and its place in the file. */
  interface Sink {
    void add(String label, double onset, double offset, Supplier<String> place);
  }

  /** A file of labels, which is read once however many recordings it labels. */
  public static final class Source {
    private final Path file;
    private final boolean isArrays;
    private final String text;
    private final @Nullable SyllableTable table;

    /** The labels of one sound file. */
    public Source(Path file, Path sound) {
      this(file, List.of(sound));
    }

    /** The labels of some of these sound files. */
    public Source(Path file, List<Path> sounds) {
      this.file = file;
      isArrays = !Workbook.is(file) && ArrayFiles.holds(TextFile.start(file));
      text = isArrays ? "" : Workbook.textOf(file);
      table = TextGrid.is(text) ? null : SyllableTable.in(file, text, sounds).orElse(null);
    }

    /** Whether it says which recording each row is for. */
    public boolean namesRecordings() {
      return table != null && table.recordings != null;
    }

    /** Whether it has rows for a recording, or does not say. */
    public boolean mayLabel(Path sound) {
      return table == null || table.recordings == null || table.recordings.names(sound);
    }

    /** Says how many of its rows are for none of the sound files. */
    public Optional<String> unusedRows() {
      return table == null || table.recordings == null
          ? Optional.empty()
          : table.recordings.unused();
    }

    /** Refuses a table in which no column says what each syllable is. */
    public void requireLabels() {
      if (table != null) {
        table.requireLabels();
      }
    }

    /** The syllables of a sound file that lasts some ms at a sampling rate, in order. */
    public List<Labelled> of(Path sound, double soundLength, double rate, Consumer<String> notes) {
      SyllableFiles reader = new SyllableFiles(file, soundLength, rate, notes);
      List<Labelled> all = reader.read(this, sound);
      requireNoFault(all);
      reader.requireApart(all);
      return all;
    }

    /**
     * The same for one who needs only some labels. A slip in the others does no harm, and one in
     * these is kept with its fault. Only many slips show that the labels are not this sound's.
     */
    public List<Labelled> withSlips(
        Path sound, double soundLength, double rate, Predicate<String> wanted) {
      SyllableFiles reader = new SyllableFiles(file, soundLength, rate, note -> {});
      List<Labelled> all = reader.read(this, sound);
      List<Labelled> placed = all.stream().filter(one -> one.fault.isEmpty()).toList();
      if (2 * placed.size() < all.size()
          || all.stream().filter(one -> one.onset > soundLength).count() > MOST_SLIPS) {
        requireNoFault(all);
      }
      // A label within another is a part of a motif, but many that cross are of several sounds.
      long crossing =
          IntStream.range(1, placed.size())
              .filter(k -> placed.get(k).onset > placed.get(k - 1).onset)
              .filter(k -> placed.get(k).offset > placed.get(k - 1).offset && overlap(placed, k))
              .count();
      reader.requireApart(
          crossing > MOST_SLIPS && 4 * crossing > placed.size()
              ? placed
              : placed.stream().filter(one -> wanted.test(one.label)).toList());
      return all;
    }
  }

  private final Consumer<String> notes;
  private final Path file;
  private final double soundLength;
  private final double rate;
  private final Set<Labelled> found = new LinkedHashSet<>();
  private int repeated;
  private int points;

  private SyllableFiles(Path file, double soundLength, double rate, Consumer<String> notes) {
    this.notes = notes;
    this.rate = rate;
    this.file = file;
    this.soundLength = soundLength;
  }

  private List<Labelled> read(Source source, Path sound) {
    if (source.isArrays) {
      ArrayFiles.with(file, this::notMat);
    } else if (source.table != null) {
      source.table.read(sound, soundLength, rate, notes, this::add);
    } else if (TextGrid.is(source.text)) {
      TextGrid.read(file, source.text, this::add);
    } else {
      audacity(source.text);
    }
    if (found.isEmpty()) {
      throw new InputException(
          TextFile.name(file)
              + " holds no syllables"
              + (points > 0 ? ", but only point labels, which have no length" : ""));
    }
    List<Labelled> all =
        found.stream().sorted(Comparator.comparingDouble(Labelled::onset)).toList();
    noteIf(points > 0, points + " point label(s) have no length, and are left out");
    noteIf(
        repeated > 0,
        repeated + " row(s) repeat a syllable, as Raven's do for each view, and count once");
    return all;
  }

  private static void requireNoFault(List<Labelled> all) {
    for (Labelled one : all) {
      if (!one.fault.isEmpty()) {
        throw new InputException(one.fault);
      }
    }
  }

  private static boolean overlap(List<Labelled> all, int k) {
    return all.get(k).onset < all.get(k - 1).offset - 1;
  }

  private void requireApart(List<Labelled> all) {
    for (int k = 1; k < all.size(); k++) {
      if (overlap(all, k)) {
        throw new InputException(
            "%s: some of its syllables overlap, first at %s ms. If it labels several recordings, name those in a column called file; otherwise correct or remove those rows"
                .formatted(TextFile.name(file), Numbers.significant(all.get(k).onset, 7)));
      }
    }
  }

  private void noteIf(boolean applies, String note) {
    if (applies) {
      notes.accept(TextFile.name(file) + ": " + note);
    }
  }

  private void add(String label, double onset, double offset, Supplier<String> place) {
    // DAS lists a label that it found nowhere in a row without times.
    if (onset == offset || (Double.isNaN(onset) && Double.isNaN(offset))) {
      points++;
      return;
    }
    String fault =
        Double.isNaN(onset + offset)
            ? "this syllable lacks its onset or its offset"
            : onset > offset
                ? "this syllable ends before it starts; give its onset and its offset, and not its length"
                : onset >= 0 && offset <= soundLength + 1
                    ? ""
                    : "a syllable from %s to %s ms has no place in a sound of %s ms; are these its labels?"
                        .formatted(
                            Numbers.significant(onset, 5),
                            Numbers.significant(offset, 5),
                            Numbers.brief(soundLength));
    Labelled one =
        new Labelled(label, onset, offset, fault.isEmpty() ? "" : place.get() + ": " + fault);
    repeated += found.add(one) ? 0 : 1;
  }

  private void notMat(Map<String, Value> variables) {
    if (!(variables.get("onsets") instanceof Value.Numbers onsets
        && variables.get("offsets") instanceof Value.Numbers offsets
        && variables.get("labels") instanceof Value.Text labels
        && onsets.size() == offsets.size()
        && labels.text().length() == onsets.size())) {
      throw new InputException(
          TextFile.name(file)
              + " is no .not.mat file, which has onsets and offsets in ms and a letter for each in labels");
    }
    IntStream.range(0, onsets.size())
        .forEach(
            k ->
                add(
                    labels.text().substring(k, k + 1),
                    onsets.values().get()[k],
                    offsets.values().get()[k],
                    () -> TextFile.name(file)));
  }

  /** A line that starts with a backslash has the frequencies of the label above it. */
  private void audacity(String text) {
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      int line = k + 1;
      Supplier<String> place = () -> TextFile.name(file) + ":" + line;
      Matcher row = AUDACITY.matcher(lines.get(k));
      if (row.matches()) {
        add(
            Objects.requireNonNullElse(row.group(3), "").strip(),
            1000 * DecimalMarks.glance(row.group(1)),
            1000 * DecimalMarks.glance(row.group(2)),
            place);
      } else if (!lines.get(k).isBlank() && !lines.get(k).startsWith("\\")) {
        throw new InputException(
            place.get()
                + ": give a table with the columns onset_ms, offset_ms and label, or labels as Audacity exports them");
      }
    }
  }
}
