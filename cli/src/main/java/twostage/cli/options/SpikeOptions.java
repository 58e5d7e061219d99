package twostage.cli.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.internal.files.options.OptionWords;
import twostage.internal.files.spikes.ReadingOptions;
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

  private Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    BiConsumer<String, @Nullable Object> add =
        (name, value) -> {
          if (value != null) {
            given.put(name, value.toString());
          }
        };
    add.accept("unit", unit);
    add.accept("variable", variable);
    add.accept("sample-rate", sampleRate);
    add.accept("time-column", timeColumn);
    add.accept("train-columns", trainColumns);
    add.accept("layout", layout);
    add.accept("bin-width", binWidth);
    add.accept("clusters", clusters);
    add.accept("intervals", intervals);
    return given;
  }

  /** As the readers take them. */
  public ReadingOptions options() {
    return new ReadingOptions(given(), false);
  }

  /** As they are typed, for a message; "" if none was given. */
  public String words() {
    return given().entrySet().stream()
        .map(option -> "--" + option.getKey() + " " + OptionWords.quoted(option.getValue()))
        .collect(Collectors.joining(" "));
  }

  public List<SpikeTrain> read(Path file) {
    return SpikeFiles.read(file, options());
  }
}
