package twostage.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.internal.jupyter.JupyterKernel;
import twostage.internal.jupyter.KernelSpec;

@Command(description = "Use twostage in Jupyter.", footer = "  twostage kernel install")
final class KernelCommand {
  @Command(
      description = "Tell Jupyter about the kernel 'Java (twostage)'.",
      footer = "  twostage kernel install && jupyter lab")
  void install(
      @Option(
              names = "--prefix",
              paramLabel = "DIR",
              description = "Install into this Python environment, not for the user.")
          @Nullable Path prefix) {
    Main.list(
        List.of(
            KernelSpec.install(
                List.of(Installation.launcher().toString(), "kernel", "start"), prefix)));
  }

  @Command(hidden = true)
  void start(@CommandLine.Parameters Path connectionFile, @Mixin LabOptions lab)
      throws InterruptedException {
    JupyterKernel.serve(connectionFile, ShellCommand.workspace(lab));
  }
}
