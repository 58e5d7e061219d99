package twostage.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where results go. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: out.")
  Path folder = Path.of("out");
}
