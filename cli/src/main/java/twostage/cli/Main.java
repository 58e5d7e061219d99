package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.LogManager;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import twostage.Product;
import twostage.base.Spelling;
import twostage.base.Warnings;
import twostage.cli.terminal.StandardOutput;
import twostage.cli.terminal.Terminal;

/** The {@code twostage} command. */
@Command(
    name = "twostage",
    description = "A laboratory for two-stage learning in neural circuits.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footerHeading = "%nExample:%n",
    footer = {"  twostage new first && twostage run first.exp.kts"},
    usageHelpWidth = 100,
    sortOptions = false)
public final class Main {
  private static final Map<String, Supplier<Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("run", RunCommand::new);
    COMMANDS.put("score", ScoreCommand::new);
    COMMANDS.put("explore", ExploreCommand::new);
    COMMANDS.put("check", CheckCommand::new);
    COMMANDS.put("new", NewCommand::new);
    COMMANDS.put("paper", ReportCommand.Paper::new);
    COMMANDS.put("birds", ReportCommand.Birds::new);
    COMMANDS.put("theory", TheoryCommand::new);
    COMMANDS.put("shell", ShellCommand::new);
    COMMANDS.put("notebook", NotebookCommand::new);
    COMMANDS.put("kernel", KernelCommand::new);
    COMMANDS.put("measure", MeasureCommand::new);
    COMMANDS.put("pitch", PitchCommand::new);
    COMMANDS.put("spikes", SpikesCommand::new);
    COMMANDS.put("song", SongCommand::new);
    COMMANDS.put("infer", InferCommand::new);
    COMMANDS.put("store", StoreCommand::new);
    COMMANDS.put("completion", Completion::new);

    COMMANDS.put("warm-up", WarmUpCommand::new);
  }

  private Main() {}

  /**
   * Runs a command and exits: 0 on success, 2 for a mistake of the user's, 1 for any other failure.
   */
  public static void main(String[] args) {
    StandardOutput out = new StandardOutput(new FileOutputStream(FileDescriptor.out));
    System.setOut(out);
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    LogManager.getLogManager().reset();
    Locale.setDefault(Locale.ROOT);
    if (args.length == 0 || !args[0].equals("shell")) {
      System.setProperty("java.awt.headless", "true");
    }
    System.exit(out.finish(execute(args)));
  }

  static int execute(String... args) {
    Warnings.startAnew();
    try {
      return commandLine(
              args.length > 0 && COMMANDS.containsKey(args[0])
                  ? List.of(args[0])
                  : COMMANDS.keySet())
          .execute(args);
    } catch (Error e) {
      return Terminal.report(e);
    } finally {
      System.out.flush();
    }
  }

  static CommandLine commandLine() {
    return commandLine(COMMANDS.keySet());
  }

  /** Only the command that is asked for is read, which starts sooner. */
  private static CommandLine commandLine(Collection<String> names) {
    CommandLine line = new CommandLine(new Main());
    names.forEach(
        name -> line.addSubcommand(name, Objects.requireNonNull(COMMANDS.get(name)).get()));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setErr(new PrintWriter(System.err, true, UTF_8))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                Terminal.report(
                    e instanceof CommandLine.ExecutionException && e.getCause() != null
                        ? e.getCause()
                        : e))
        .setParameterExceptionHandler(
            (e, given) -> {
              System.err.println(
                  "twostage: "
                      + Spelling.readable(
                          String.valueOf(e.getMessage())
                              .replaceAll(" ?\\(?[\\w.]+Exception: [^)]*\\)?", "")));
              CommandLine.UnmatchedArgumentException.printSuggestions(
                  e, e.getCommandLine().getErr());
              System.err.println(
                  "See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
              return Terminal.MISTAKE;
            });
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"twostage " + Product.version() + " on Java " + Runtime.version()};
    }
  }

  @Command(
      description = "Print the script that lets bash or zsh complete twostage's commands.",
      footer = "  source <(twostage completion)")
  static final class Completion implements Runnable {
    @Override
    public void run() {
      System.out.print(AutoComplete.bash("twostage", commandLine()));
    }
  }
}
