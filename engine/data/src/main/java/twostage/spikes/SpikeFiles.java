package twostage.spikes;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.internal.files.spikes.formats.SpikeFormat;

/**
 * Reads spike trains from text, MATLAB, NumPy, NWB and SONATA files and from Phy's folders, and
 * says on standard error what it read. A file that could be read in two ways is refused.
 */
public final class SpikeFiles {
  private SpikeFiles() {}

  /** The trains of a file that states its unit. */
  public static List<SpikeTrain> read(Path file) {
    return read(file, "");
  }

  /**
   * The trains of a file.
   *
   * @param unit that of its times, or null if the file states it
   * @param variable which variable of a MATLAB file, or null if there is no doubt
   */
  public static List<SpikeTrain> read(
      Path file, @Nullable SpikeUnit unit, @Nullable String variable) {
    Map<String, String> options = new HashMap<>();
    if (unit != null) {
      options.put("unit", unit.toString());
    }
    if (variable != null) {
      options.put("variable", variable);
    }
    return read(file, new ReadingOptions(options, false));
  }

  /**
   * The trains of a file, with the options of {@code twostage spikes}: {@code "--unit ms --layout
   * columns"}.
   */
  public static List<SpikeTrain> read(Path file, String options) {
    return read(file, ReadingOptions.parse(options));
  }

  /** The same, with options that a command has already parsed. */
  public static List<SpikeTrain> read(Path file, ReadingOptions options) {
    return SpikeFormat.trains(file, options).stream()
        .map(train -> new SpikeTrain(train.name(), train.age(), train.stretches()))
        .toList();
  }
}
