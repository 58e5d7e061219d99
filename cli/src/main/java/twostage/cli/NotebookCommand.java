package twostage.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import twostage.cli.options.LabOptions;
import twostage.cli.options.OutOption;
import twostage.cli.terminal.Terminal;
import twostage.cli.terminal.TerminalProgress;
import twostage.internal.notebook.NotebookRun;

@Command(
    description =
        "Run a notebook from top to bottom, and write it as .ipynb, as HTML and as its figures.",
    footer = "  twostage notebook notebooks/tour/1-first-learner.md -p alpha=3")
final class NotebookCommand implements Callable<Integer> {
  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "Markdown with fenced Java cells, or .ipynb. It is never changed.")
  Path file;

  @Option(
      names = {"-p", "--parameter"},
      paramLabel = "NAME=VALUE",
      description = "Give one of the notebook's variables another value.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(names = "--allow-errors", description = "Go on after a cell fails, and exit with 0.")
  boolean allowErrors;

  @Mixin OutOption out;
  @Mixin LabOptions lab;

  @Override
  public Integer call() {
    NotebookRun.Ended ended =
        NotebookRun.run(
            file,
            parameters,
            allowErrors,
            out.folder,
            ShellCommand.workspace(lab),
            new TerminalProgress());
    Terminal.list(ended.files());
    ended.failures().forEach(failure -> System.err.println("twostage: " + failure));
    return ended.failures().isEmpty() || allowErrors ? 0 : Terminal.FAILURE;
  }
}
