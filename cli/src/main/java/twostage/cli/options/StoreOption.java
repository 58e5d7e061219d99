package twostage.cli.options;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.internal.store.Store;
import twostage.lab.Lab;
import twostage.lab.Session;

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

  /** The store in that folder. */
  public Store opened() {
    return Session.in(Lab.standard().withStore(folder())).store().orElseThrow();
  }
}
