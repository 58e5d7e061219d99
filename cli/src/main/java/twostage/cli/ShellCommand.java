package twostage.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.cli.terminal.TerminalProgress;
import twostage.dsl.ScriptHost;
import twostage.internal.cells.Workspace;
import twostage.internal.shell.Shell;

@Command(
    description = "Explore in a Java shell, with the engine, tables and charts imported.",
    footer = {"  twostage shell", "  echo 'run(rateModel()).finalError()' | twostage shell"})
final class ShellCommand implements Callable<Integer> {
  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Override
  @SuppressWarnings("SystemConsoleNull") // On Windows, whose launcher cannot tell.
  public Integer call() throws IOException {
    boolean interactive =
        Boolean.getBoolean("twostage.interactive")
            || (System.getProperty("os.name").startsWith("Windows") && System.console() != null);
    return Shell.run(workspace(lab), out.folder, new TerminalProgress(), interactive)
        ? 0
        : Terminal.FAILURE;
  }

  /** Kotlin is loaded only if a script is. */
  static Workspace workspace(LabOptions lab) {
    return new Workspace(lab.lab(), script -> new ScriptHost().load(script));
  }
}
