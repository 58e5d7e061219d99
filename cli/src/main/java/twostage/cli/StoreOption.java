package twostage.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.lab.Lab;

/** Which store. */
final class StoreOption {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "The folder that keeps results. Default: ~/.twostage/store.")
  @Nullable Path folder;

  Path folder() {
    return folder != null ? folder : Lab.standard().store().orElseThrow();
  }
}
