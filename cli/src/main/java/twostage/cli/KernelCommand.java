package twostage.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.terminal.Installation;
import twostage.cli.terminal.Terminal;
import twostage.internal.jupyter.JupyterKernel;
import twostage.internal.jupyter.KernelSpec;

@Command(
    description = "Use twostage in Jupyter.",
    footer = "  twostage kernel install",
    subcommands = KernelCommand.Start.class)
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
    Terminal.list(
        List.of(
            KernelSpec.install(
                List.of(Installation.launcher().toString(), "kernel", "start"), prefix)));
  }

  /** Jupyter's clients pass on arguments of their own, which mean nothing here. */
  @Command(name = "start", hidden = true)
  static final class Start implements Callable<Integer> {
    @CommandLine.Parameters(index = "0")
    Path connectionFile;

    @Mixin LabOptions lab;
    @CommandLine.Unmatched List<String> passedOver = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
      JupyterKernel.serve(connectionFile, ShellCommand.workspace(lab));
      return 0;
    }
  }
}
