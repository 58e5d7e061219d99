package twostage.cli.options;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where results go. */
public final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the results. Default: out.")
  public Path folder = Path.of("out");
}
