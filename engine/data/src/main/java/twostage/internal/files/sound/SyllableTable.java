package twostage.internal.files.sound;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.internal.files.TimeUnits;

/** A table with a row for each syllable, of one recording or of many. */
final class SyllableTable {
  private static final String UNIT = "s?(time)?(in)?(s|secs?|seconds?|ms|msecs?|samples?)?";
  private static final Pattern ONSET = Pattern.compile("(onset|start|begin)" + UNIT);
  private static final Pattern OFFSET = Pattern.compile("(offset|end|stop)" + UNIT);
  private static final Pattern LABEL = Pattern.compile("(label|syllable|syl|name|annotation)s?");
  private static final Pattern KIND = Pattern.compile("(note|syllable|syl)(type|label|name)s?");
  private static final Pattern MISSING = Pattern.compile("(?i)|nan?");

  /** Few songs have a usual syllable as long as this. */
  private static final double LONG_MS = 500;

  /** Which rows are for which recording, if it says so. */
  final @Nullable RecordingRows recordings;

  private final Path file;
  private final DataTable table;
  private final List<String> names;
  private final int on;
  private final int off;
  private final double[] onsets;
  private final double[] offsets;
  private final int labels;
  private final int withinFile;
  private final Optional<String> passedOver;

  /** The table in a text, if it has one. It labels some of these sound files. */
  static Optional<SyllableTable> in(Path file, String text, List<Path> sounds) {
    return Header.find(text, names -> column(names, ONSET) >= 0 && column(names, OFFSET) >= 0)
        .map(header -> new SyllableTable(file, text, header, sounds));
  }

  private SyllableTable(Path file, String text, Header header, List<Path> sounds) {
    this.file = file;
    names = header.plainNames();
    on = column(names, ONSET);
    off = column(names, OFFSET);
    table = new DataTable(file, text, header, name -> false, false);
    DecimalMarks marks = new DecimalMarks(TextFile.name(file), header.separator());
    onsets = times(table, names.get(on), marks);
    offsets = times(table, names.get(off), marks);
    marks.settle();
    List<String> texts =
        IntStream.range(0, names.size())
            .filter(c -> c != on && c != off)
            .mapToObj(names::get)
            .filter(name -> !name.isEmpty() && names.indexOf(name) == names.lastIndexOf(name))
            .toList();
    Optional<String> recording = RecordingRows.column(table, texts);
    recordings = recording.map(name -> new RecordingRows(table, name, texts, sounds)).orElse(null);
    String label =
        Stream.of(LABEL, KIND)
            .flatMap(words -> texts.stream().filter(words.asMatchPredicate()))
            .filter(name -> !recording.equals(Optional.of(name)))
            .findFirst()
            .orElse("");
    labels = label.isEmpty() ? -1 : names.indexOf(label);
    withinFile = names.indexOf("fileoffsets");
    passedOver =
        table.passedOver(names.get(on), names.get(off), recording.orElse(""), label, "fileoffsets");
  }

  private static int column(List<String> names, Pattern words) {
    return IntStream.range(0, names.size())
        .filter(c -> words.matcher(names.get(c)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** A missing time is a fault of its own row alone. */
  private static double[] times(DataTable table, String column, DecimalMarks marks) {
    List<String> cells = table.text(column);
    String written = table.written(column);
    return IntStream.range(0, cells.size())
        .mapToDouble(
            row ->
                MISSING.matcher(cells.get(row)).matches()
                    ? Double.NaN
                    : marks.parse(cells.get(row), table.line(row), written))
        .toArray();
  }

  void requireLabels() {
    if (labels < 0) {
      throw new InputException(
          "%s:%d: no column says which syllable a row is; call that column label"
              .formatted(TextFile.name(file), table.header().line()));
    }
  }

  /** Gives the syllables of a sound file that lasts some ms at a sampling rate. */
  void read(
      Path sound, double length, double rate, Consumer<String> notes, SyllableFiles.Sink sink) {
    int[] rows =
        recordings == null ? IntStream.range(0, table.rows()).toArray() : recordings.of(sound);
    if (rows.length < table.rows()) {
      notes.accept(
          TextFile.name(file)
              + ": "
              + (table.rows() - rows.length)
              + " row(s) are for other recordings, and are left out");
    }
    passedOver.ifPresent(notes);
    double unit = stated(on, rate).orElseGet(() -> likelyUnit(rows, length, rate, notes));
    double offUnit = stated(off, rate).orElse(unit);
    for (int row : rows) {
      // Raven counts time through all the files of a sequence, and gives the onset within each
      // apart.
      double shift =
          withinFile < 0
              ? 0
              : 1000 * DecimalMarks.glance(table.text(withinFile).get(row)) - unit * onsets[row];
      sink.add(
          labels < 0 ? "" : table.text(labels).get(row),
          unit * onsets[row] + shift,
          offUnit * offsets[row] + shift,
          () -> table.place(row));
    }
  }

  /** The ms in one of a column's units, if it states them. */
  private Optional<Double> stated(int column, double rate) {
    return names.get(column).contains("sample")
        ? Optional.of(1000 / rate)
        : table.header().timeUnit(column, file);
  }

  /** Syllables last from 5 ms to 3 s, so only one unit can be meant. */
  private double likelyUnit(int[] all, double length, double rate, Consumer<String> notes) {
    int[] rows = IntStream.of(all).filter(r -> !Double.isNaN(onsets[r] + offsets[r])).toArray();
    double usual =
        new Median()
            .evaluate(IntStream.of(rows).mapToDouble(row -> offsets[row] - onsets[row]).toArray());
    double end = IntStream.of(rows).mapToDouble(row -> offsets[row]).max().orElse(0);
    boolean fitsSamples = end * 1000 / rate <= length + 1;
    if (IntStream.of(rows).allMatch(row -> onsets[row] % 1 == 0 && offsets[row] % 1 == 0)
        && usual > LONG_MS
        && (fitsSamples || end > length)) {
      throw table.mistake(
          0,
          "the times seem to be samples"
              + (fitsSamples
                  ? "; if so, call the columns onset_samples and offset_samples, and otherwise onset_ms and offset_ms"
                  : ", but of a longer sound or a higher rate than its %s Hz. Convert them, and call the columns onset_ms and offset_ms"
                      .formatted(Numbers.exact(rate))));
    }
    if (usual > 3 && usual < 5) {
      throw table.mistake(
          0,
          "the times could be in s or in ms; call the columns onset_s and offset_s, or onset_ms and offset_ms");
    }
    double unit = usual <= 3 ? 1000 : 1;
    notes.accept(
        "%s states no unit. Only in %s do its syllables last as long as syllables do, so that is taken"
            .formatted(TextFile.name(file), TimeUnits.symbol(unit)));
    return unit;
  }
}
