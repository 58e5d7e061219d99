package twostage.internal.sound;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import twostage.InputException;
import twostage.internal.arrays.ArrayFiles;
import twostage.internal.arrays.Value;
import twostage.internal.io.DataTable;
import twostage.internal.io.DecimalMarks;
import twostage.internal.io.Header;
import twostage.internal.io.Numbers;
import twostage.internal.io.OtherFormats;
import twostage.internal.io.TextFile;
import twostage.internal.io.TimeUnits;

/** Onsets and offsets of syllables: a table, Audacity's labels, or evsonganaly's .not.mat. */
public final class SyllableFiles {
  /** In ms from the start of the sound file. */
  public record Labelled(String label, double onset, double offset) {}

  private static final String UNIT = "s?(time)?(in)?(s|secs?|seconds?|ms|msecs?)?";
  private static final Pattern AUDACITY = Pattern.compile("([\\d.,]+)\t([\\d.,]+)(?:\t(.*))?");

  private final Path file;
  private final double soundLength;
  private final List<Labelled> found = new ArrayList<>();

  private SyllableFiles(Path file, double soundLength) {
    this.file = file;
    this.soundLength = soundLength;
  }

  /** The syllables of a sound file that lasts some ms, in order. */
  public static List<Labelled> read(Path file, Path sound, double soundLength) {
    SyllableFiles reader = new SyllableFiles(file, soundLength);
    if (ArrayFiles.holds(OtherFormats.start(file))) {
      ArrayFiles.with(file, reader::notMat);
    } else {
      String text = TextFile.read(file);
      Header.find(
              text,
              names ->
                  column(names, "onset|start|begin") >= 0 && column(names, "offset|end|stop") >= 0)
          .ifPresentOrElse(
              header -> reader.table(text, header, sound), () -> reader.audacity(text));
    }
    if (reader.found.isEmpty()) {
      throw new InputException(TextFile.name(file) + " holds no syllables");
    }
    return reader.found.stream().sorted(Comparator.comparingDouble(Labelled::onset)).toList();
  }

  private static int column(List<String> names, String words) {
    return IntStream.range(0, names.size())
        .filter(c -> names.get(c).matches("(" + words + ")" + UNIT))
        .findFirst()
        .orElse(-1);
  }

  private void add(
      String label, double onset, double offset, Function<String, InputException> mistake) {
    if (!(onset >= 0 && onset < offset && offset <= soundLength + 1)) {
      throw mistake.apply(
          "a syllable from %s to %s ms has no place in a sound of %s ms; are these its labels?"
              .formatted(
                  Numbers.significant(onset, 5),
                  Numbers.significant(offset, 5),
                  Numbers.brief(soundLength)));
    }
    found.add(new Labelled(label, onset, offset));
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

  private void table(String text, Header header, Path sound) {
    List<String> names = header.plainNames();
    int on = column(names, "onset|start|begin");
    int off = column(names, "offset|end|stop");
    DataTable table =
        new DataTable(
            file, text, header, name -> name.equals(names.get(on)) || name.equals(names.get(off)));
    Function<String, Optional<List<String>>> texts =
        words -> names.stream().filter(name -> name.matches(words)).findFirst().map(table::text);
    // One table may label several recordings.
    String stem = String.valueOf(sound.getFileName()).replaceFirst("\\.[^.]*$", "");
    Optional<List<String>> files =
        texts
            .apply("(audio|sound|wav|notated)?(file|path|filename)s?")
            .filter(all -> Set.copyOf(all).size() > 1);
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(
                row ->
                    files
                        .map(
                            all ->
                                all.get(row)
                                    .matches(
                                        "(.*[/\\\\])?" + Pattern.quote(stem) + "(\\.\\p{L}+)*"))
                        .orElse(true))
            .toArray();
    if (rows.length == 0) {
      throw table.mistake(0, "no row is for " + sound.getFileName());
    }
    double[] onsets = table.numbers(names.get(on));
    double[] offsets = table.numbers(names.get(off));
    // Syllables last from 5 ms to 3 s, so only one unit can be meant.
    double usual =
        StatUtils.percentile(
            IntStream.of(rows).mapToDouble(row -> offsets[row] - onsets[row]).toArray(), 50);
    Optional<Double> stated = header.timeUnit(on, file);
    if (stated.isEmpty() && usual > 3 && usual < 5) {
      throw table.mistake(
          0,
          "the times could be in s or in ms; call the columns onset_s and offset_s, or onset_ms and offset_ms");
    }
    double unit = stated.orElse(usual <= 3 ? 1000.0 : 1.0);
    if (stated.isEmpty()) {
      System.err.printf(
          "twostage: %s states no unit. Only in %s do its syllables last as long as syllables do, so that is taken%n",
          TextFile.name(file), TimeUnits.symbol(unit));
    }
    double offUnit = header.timeUnit(off, file).orElse(unit);
    Optional<List<String>> labels = texts.apply("(label|syllable|syl|name)s?");
    IntStream.of(rows)
        .forEach(
            row ->
                add(
                    labels.map(all -> all.get(row)).orElse(""),
                    unit * onsets[row],
                    offUnit * offsets[row],
                    cause -> table.mistake(row, cause)));
  }
}
