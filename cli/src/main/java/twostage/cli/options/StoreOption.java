package twostage.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.lab.Lab;

/** Which store. */
public final class StoreOption {
  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "The folder that keeps results. Default: ~/.twostage/store.")
  public @Nullable Path folder;

  public Path folder() {
    return folder != null ? folder : Lab.standard().store().orElseThrow();
  }
}
