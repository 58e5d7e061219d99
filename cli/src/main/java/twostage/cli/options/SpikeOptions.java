package twostage.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.internal.files.options.OptionWords;
import twostage.spikes.SpikeFiles;
import twostage.spikes.SpikeTrain;
import twostage.spikes.SpikeUnit;

/** What a file of spikes may leave unsaid. */
public final class SpikeOptions {
  @Option(
      names = "--unit",
      paramLabel = "s|ms|us",
      description = "The unit of the spike times, if the file does not say.")
  @Nullable SpikeUnit unit;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description =
          "Which variable of a MATLAB file holds the spikes, as in data.spikes for a field.")
  @Nullable String variable;

  @Option(names = "--sample-rate", paramLabel = "HZ", description = "For spike times in samples.")
  @Nullable String sampleRate;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of the spike times, by its name or its number from 1.")
  @Nullable String timeColumn;

  @Option(
      names = "--train-columns",
      paramLabel = "A,B",
      description = "The columns that together name a train, or none.")
  @Nullable String trainColumns;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description =
          "rows, named-rows or columns for a train in each; table for a spike in each row; end-to-end for a new train wherever the time falls back; single for one time a line.")
  @Nullable String layout;

  @Option(
      names = "--bin-width",
      paramLabel = "MS",
      description = "The width of a raster's 0/1 bins.")
  @Nullable String binWidth;

  @Option(
      names = "--clusters",
      paramLabel = "A,B",
      description = "Which of Phy's clusters, by label or number, or all. Default: all but noise.")
  @Nullable String clusters;

  @Option(
      names = "--intervals",
      paramLabel = "any",
      description =
          "Accept intervals that no single neuron gives, as those of several neurons together.")
  @Nullable String intervals;

  /** As scripts and notebooks give them. */
  public String words() {
    return word("unit", unit)
        + word("variable", variable)
        + word("sample-rate", sampleRate)
        + word("time-column", timeColumn)
        + word("train-columns", trainColumns)
        + word("layout", layout)
        + word("bin-width", binWidth)
        + word("clusters", clusters)
        + word("intervals", intervals);
  }

  private static String word(String name, @Nullable Object value) {
    return value == null ? "" : " --" + name + " " + OptionWords.quoted(value.toString());
  }

  public List<SpikeTrain> read(Path file) {
    return SpikeFiles.read(file, words());
  }
}
