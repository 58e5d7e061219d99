package twostage.internal.files.spikes.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import twostage.base.TextFile;
import twostage.internal.files.spikes.TrainCollector;
import twostage.internal.files.spikes.TrainPlace;

/**
 * The toe_lis format, a number in each line: the channels, the trials, and each channel's first
 * line; then for each channel its count of spikes in each trial, and their times in ms.
 */
final class ToeLis implements SpikeFormat {
  /** By its name, or by its third line, which points just past the list of channels. */
  static boolean fits(Path file, String start) {
    Matcher head =
        Pattern.compile("([1-9]\\d?)\\s+([1-9]\\d*)\\s+(\\d{1,3})\\s+(\\d+)\\s").matcher(start);
    return file.toString().endsWith(".toe_lis")
        || (head.lookingAt()
            && Integer.parseInt(head.group(3)) == Integer.parseInt(head.group(1)) + 3
            && counts(cells(file)).isPresent());
  }

  private static TextCells cells(Path file) {
    return new TextCells(file, TextFile.read(file), '\t', 0, 0);
  }

  /** The row at which each channel's counts start, if they account for every line. */
  private static Optional<List<Integer>> counts(TextCells cells) {
    IntToDoubleFunction whole =
        row ->
            row < cells.rows() && cells.text(row, 0).matches("\\d{1,8}")
                ? cells.value(row, 0)
                : Double.NaN;
    List<Integer> starts = new ArrayList<>();
    double row = 2 + whole.applyAsDouble(0);
    for (int channel = 0;
        channel < whole.applyAsDouble(0)
            && whole.applyAsDouble(2 + channel) == row + 1
            && whole.applyAsDouble(1) < cells.rows();
        channel++) {
      int first = (int) row;
      starts.add(first);
      row +=
          IntStream.range(0, (int) whole.applyAsDouble(1))
              .mapToDouble(trial -> 1 + whole.applyAsDouble(first + trial))
              .sum();
    }
    return row == cells.rows() && starts.size() == whole.applyAsDouble(0) && cells.columns() == 1
        ? Optional.of(starts)
        : Optional.empty();
  }

  @Override
  public void read(Path file, TrainCollector findings) {
    TextCells cells = cells(file);
    List<Integer> starts =
        counts(cells)
            .orElseThrow(
                () ->
                    cells.mistake(
                        0,
                        "the counts of this toe_lis file do not add up to its "
                            + cells.rows()
                            + " lines; it may be cut off"));
    int trials = (int) cells.value(1, 0);
    findings.note("toe_lis, a train for each channel and trial");
    for (int channel = 0; channel < starts.size(); channel++) {
      int row = starts.get(channel) + trials;
      for (int trial = 0; trial < trials; trial++) {
        int end = row + (int) cells.value(starts.get(channel) + trial, 0);
        TrainPlace place =
            (starts.size() == 1
                    ? TrainPlace.FILE
                    : TrainPlace.FILE.within("channel", Integer.toString(channel)))
                .within(Integer.toString(trial));
        findings.add(
            place.name(),
            place.labels(),
            IntStream.range(row, end).mapToDouble(k -> cells.time(k, 0)).toArray(),
            findings.millis(Optional.of(1.0)));
        row = end;
      }
    }
  }
}
