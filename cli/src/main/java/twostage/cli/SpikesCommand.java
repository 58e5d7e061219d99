package twostage.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import twostage.cli.options.SpikeOptions;
import twostage.cli.terminal.Terminal;
import twostage.spikes.SpikeStatistics;

@Command(
    description =
        "Print the six spike statistics of each train in a file, and of all pooled, as CSV.",
    footer = "  twostage spikes trials.txt --unit ms > statistics.csv")
final class SpikesCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "Text, MATLAB, NumPy, NWB, SONATA, or a folder of Phy's.")
  Path file;

  @Mixin SpikeOptions spikes;

  @Override
  public Integer call() throws IOException {
    Terminal.print(SpikeStatistics.table(spikes.read(file)));
    return 0;
  }
}
