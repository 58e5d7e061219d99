package twostage.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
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
      description = "Which variable of a MATLAB file holds the spikes.")
  @Nullable String variable;

  public List<SpikeTrain> read(Path file) {
    return SpikeFiles.read(file, unit, variable);
  }
}
