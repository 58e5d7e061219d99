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
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.Workbook;
import twostage.internal.files.arrays.ArrayFiles;
import twostage.internal.files.arrays.Value;

/** Onsets and offsets of syllables: a table, Audacity's labels, or evsonganaly's .not.mat. */
public final class SyllableFiles {
  /** In ms from the start of the sound file. */
  public record Labelled(String label, double onset, double offset) {}

  private static final String UNIT = "s?(time)?(in)?(s|secs?|seconds?|ms|msecs?|samples?)?";
  private static final Pattern AUDACITY = Pattern.compile("([\\d.,]+)\t([\\d.,]+)(?:\t(.*))?");

  /** Few songs have a usual syllable as long as this. */
  private static final double LONG_MS = 500;

  /** A file of labels, which is read once however many recordings it labels. */
  public static final class Source {
    private final Path file;
    private final boolean isArrays;
    private final String text;
    private final @Nullable DataTable table;

    public Source(Path file) {
      this.file = file;
      isArrays =
          !file.toString().matches("(?is).*\\.xls[xm]") && ArrayFiles.holds(TextFile.start(file));
      text = isArrays ? "" : Workbook.textOf(file);
      table =
          Header.find(text, names -> column(names, ONSET) >= 0 && column(names, OFFSET) >= 0)
              .map(
                  header -> {
                    List<String> names = header.plainNames();
                    return new DataTable(
                        file,
                        text,
                        header,
                        name ->
                            name.equals(names.get(column(names, ONSET)))
                                || name.equals(names.get(column(names, OFFSET))));
                  })
              .orElse(null);
    }

    /** Whether it says which recording each row is for. */
    public boolean namesRecordings() {
      return table != null && RecordingRows.column(table, texts(table)).isPresent();
    }

    /** Whether it has rows for a recording, or does not say. */
    public boolean mayLabel(Path sound) {
      return table == null
          || RecordingRows.column(table, texts(table))
              .map(column -> table.text(column).stream().anyMatch(RecordingRows.naming(sound)))
              .orElse(true);
    }

    /** The syllables of a sound file that lasts some ms at a sampling rate, in order. */
    public List<Labelled> of(Path sound, double soundLength, double rate, Consumer<String> notes) {
      return new SyllableFiles(file, soundLength, rate, notes).read(this, sound);
    }
  }

  private static final String ONSET = "onset|start|begin";
  private static final String OFFSET = "offset|end|stop";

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
      table(source.table, sound);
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
    if (IntStream.range(1, all.size())
        .anyMatch(k -> all.get(k).onset < all.get(k - 1).offset - 1)) {
      throw new InputException(
          TextFile.name(file)
              + ": some of its syllables overlap. If it labels several recordings, name those in a column called file; otherwise correct or remove those rows");
    }
    return all;
  }

  private void noteIf(boolean applies, String note) {
    if (applies) {
      notes.accept(TextFile.name(file) + ": " + note);
    }
  }

  private static int column(List<String> names, String words) {
    return IntStream.range(0, names.size())
        .filter(c -> names.get(c).matches("(" + words + ")" + UNIT))
        .findFirst()
        .orElse(-1);
  }

  private void add(
      String label, double onset, double offset, Function<String, InputException> mistake) {
    if (onset == offset) {
      points++;
      return;
    }
    if (onset > offset) {
      throw mistake.apply(
          "this syllable ends before it starts; give its onset and its offset, and not its length");
    }
    if (!(onset >= 0 && offset <= soundLength + 1)) {
      throw mistake.apply(
          "a syllable from %s to %s ms has no place in a sound of %s ms; are these its labels?"
              .formatted(
                  Numbers.significant(onset, 5),
                  Numbers.significant(offset, 5),
                  Numbers.brief(soundLength)));
    }
    repeated += found.add(new Labelled(label, onset, offset)) ? 0 : 1;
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
                    cause -> new InputException(cause).at(TextFile.name(file))));
  }

  /** A line that starts with a backslash has the frequencies of the label above it. */
  private void audacity(String text) {
    List<String> lines = text.lines().toList();
    for (int k = 0; k < lines.size(); k++) {
      String place = TextFile.name(file) + ":" + (k + 1);
      Matcher row = AUDACITY.matcher(lines.get(k));
      if (row.matches()) {
        add(
            Objects.requireNonNullElse(row.group(3), "").strip(),
            1000 * DecimalMarks.glance(row.group(1)),
            1000 * DecimalMarks.glance(row.group(2)),
            cause -> new InputException(cause).at(place));
      } else if (!lines.get(k).isBlank() && !lines.get(k).startsWith("\\")) {
        throw new InputException(
            place
                + ": give a table with the columns onset_ms, offset_ms and label, or labels as Audacity exports them");
      }
    }
  }

  /** The columns besides the times. */
  private static List<String> texts(DataTable table) {
    List<String> names = table.header().plainNames();
    return names.stream()
        .filter(
            name ->
                !name.isEmpty()
                    && names.indexOf(name) != column(names, ONSET)
                    && names.indexOf(name) != column(names, OFFSET)
                    && names.indexOf(name) == names.lastIndexOf(name))
        .toList();
  }

  private void table(DataTable table, Path sound) {
    Header header = table.header();
    List<String> names = header.plainNames();
    int on = column(names, ONSET);
    int off = column(names, OFFSET);
    List<String> texts = texts(table);
    Optional<String> recording = RecordingRows.column(table, texts);
    int[] rows =
        recording
            .map(column -> RecordingRows.of(table, column, sound))
            .orElseGet(() -> IntStream.range(0, table.rows()).toArray());
    noteIf(
        rows.length < table.rows(),
        (table.rows() - rows.length) + " row(s) are for other recordings, and are left out");
    Optional<String> labelled =
        texts.stream()
            .filter(name -> name.matches("(label|syllable|syl|name|annotation)s?"))
            .findFirst();
    table.passedOver(recording.orElse(""), labelled.orElse(""), "fileoffsets").ifPresent(notes);
    double[] onsets = table.numbers(names.get(on));
    double[] offsets = table.numbers(names.get(off));
    // Syllables last from 5 ms to 3 s, so only one unit can be meant.
    double usual =
        StatUtils.percentile(
            IntStream.of(rows).mapToDouble(row -> offsets[row] - onsets[row]).toArray(), 50);
    Optional<Double> stated = unit(header, on);
    double end = IntStream.of(rows).mapToDouble(row -> offsets[row]).max().orElse(0);
    boolean fitsSamples = end * 1000 / rate <= soundLength + 1;
    if (stated.isEmpty()
        && IntStream.of(rows).allMatch(row -> onsets[row] % 1 == 0 && offsets[row] % 1 == 0)
        && usual > LONG_MS
        && (fitsSamples || end > soundLength)) {
      throw table.mistake(
          0,
          "the times seem to be samples"
              + (fitsSamples
                  ? "; if so, call the columns onset_samples and offset_samples, and otherwise onset_ms and offset_ms"
                  : ", but of a longer sound or a higher rate than its %s Hz. Convert them, and call the columns onset_ms and offset_ms"
                      .formatted(Numbers.exact(rate))));
    }
    if (stated.isEmpty() && usual > 3 && usual < 5) {
      throw table.mistake(
          0,
          "the times could be in s or in ms; call the columns onset_s and offset_s, or onset_ms and offset_ms");
    }
    double unit = stated.orElse(usual <= 3 ? 1000.0 : 1.0);
    if (stated.isEmpty()) {
      notes.accept(
          "%s states no unit. Only in %s do its syllables last as long as syllables do, so that is taken"
              .formatted(TextFile.name(file), TimeUnits.symbol(unit)));
    }
    double offUnit = unit(header, off).orElse(unit);
    for (int row : rows) {
      // Raven counts time through all the files of a sequence, and gives the onset within each
      // apart.
      double shift =
          texts.contains("fileoffsets")
              ? 1000 * DecimalMarks.glance(table.text("fileoffsets").get(row)) - unit * onsets[row]
              : 0;
      add(
          labelled.map(name -> table.text(name).get(row)).orElse(""),
          unit * onsets[row] + shift,
          offUnit * offsets[row] + shift,
          cause -> table.mistake(row, cause));
    }
  }

  /** The ms in one of a column's units, if it states them. */
  private Optional<Double> unit(Header header, int column) {
    return header.plainNames().get(column).contains("sample")
        ? Optional.of(1000 / rate)
        : header.timeUnit(column, file);
  }
}
