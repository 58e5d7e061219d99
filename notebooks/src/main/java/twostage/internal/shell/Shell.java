package twostage.internal.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.Candidate;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import twostage.Product;
import twostage.internal.cells.Evaluator;
import twostage.internal.cells.Help;
import twostage.internal.cells.Output;
import twostage.internal.cells.Workspace;
import twostage.lab.Progress;
import twostage.settings.SettingsReference;

/** Reads Java from a terminal or a pipe, and evaluates it as it comes. */
public final class Shell {
  private static final String HELP =
      """
      Type Java. A first learning curve:
        var learner = rateModel().with(plasticity.alpha, 7);
        run(learner)
        learningCurve(learner)
      run(experiment or sweep)   sweep(experiment).vary(key, values)   load("script.exp.kts")
      display(value)             save(chart or table, "name")          heatmap(sweep, FINAL_ERROR)
      Tab completes, Ctrl-C stops what is running, and 'exit' or Ctrl-D leaves.
      'help NAME' tells more about a setting, a method, or one of these topics:
        %s

      The settings:
      """;

  private static final String TORN_OFF =
      "This goes on from the line before, which has already run without it. Type both again, with the + or - at the end of the first.\n";

  private static final Pattern HELP_COMMAND =
      Pattern.compile("[/:]?(?:help|\\?)(?:\\(\\);?|\\s+([\\w.]+))?");
  private static final Pattern EXIT_COMMAND = Pattern.compile("[/:]?(?:exit|quit)(?:\\(\\))?;?");

  private final Evaluator evaluator;
  private final ShellOutput output;
  private int inputs;
  private boolean failed;

  private Shell(Evaluator evaluator, ShellOutput output) {
    this.evaluator = evaluator;
    this.output = output;
  }

  /**
   * Runs until the input ends, and returns false if piped input had an error.
   *
   * @param charts where charts are saved when there is no display
   */
  public static boolean run(
      Workspace workspace, Path charts, Progress progress, boolean interactive) throws IOException {
    InputStream in = System.in;
    ShellOutput output = new ShellOutput(System.out, System.err, charts, progress, interactive);
    try (Evaluator evaluator = new Evaluator(workspace)) {
      Shell shell = new Shell(evaluator, output);
      if (interactive) {
        shell.converse();
      } else {
        shell.consume(new BufferedReader(new InputStreamReader(in, UTF_8)));
      }
      return interactive || !shell.failed;
    }
  }

  private void consume(BufferedReader in) throws IOException {
    Statements all = new Statements(in, Shell::isCommand, evaluator::isComplete);
    for (var next = all.next(); next.isPresent(); next = all.next()) {
      int first = next.get().line();
      if (!handle(next.get().code(), k -> "line " + (first + k - 1))) {
        return;
      }
    }
  }

  private void converse() throws IOException {
    try (Terminal terminal =
        TerminalBuilder.builder().system(true).dumb(true).encoding(UTF_8).build()) {
      terminal.handle(Terminal.Signal.INT, signal -> evaluator.interrupt());
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(this::parse)
              .completer(
                  (r, line, candidates) ->
                      evaluator
                          .hints()
                          .complete(line.line(), line.cursor())
                          .words()
                          .forEach(
                              word ->
                                  candidates.add(
                                      new Candidate(word, word, null, null, null, null, false))))
              .variable(LineReader.HISTORY_FILE, Product.home().resolve("history"))
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .option(LineReader.Option.INSERT_TAB, true)
              .build();
      output.accept(
          new Output.Printed(false, "twostage " + Product.version() + ". Type Java, or 'help'.\n"));
      String before = ";";
      for (boolean more = true; more; ) {
        try {
          int input = ++inputs;
          output.endLine();
          String code = reader.readLine("twostage> ");
          if (isTornOff(before, code)) {
            output.accept(new Output.Printed(true, TORN_OFF));
          } else {
            more = handle(code, k -> "input " + input + ", line " + k);
            before = code.isBlank() ? before : code;
          }
        } catch (UserInterruptException e) {
          inputs--;
        } catch (EndOfFileException e) {
          more = false;
        }
      }
    }
  }

  private ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.ACCEPT_LINE && !isReady(line)) {
      throw new EOFError(-1, cursor, "incomplete");
    }
    int from = Math.min(cursor, line.length());
    while (from > 0 && Character.isJavaIdentifierPart(line.charAt(from - 1))) {
      from--;
    }
    return new Word(line, cursor, line.substring(from, Math.min(cursor, line.length())));
  }

  /** Whether a typed line would run by itself, although it reads as the rest of the one before. */
  static boolean isTornOff(String before, String code) {
    return !isCommand(before)
        && !Statements.isClosed(before)
        && code.matches("(?s)\\s+[-+].*|[-+]\\s.*")
        && Statements.goesOn(code);
  }

  private boolean isReady(String code) {
    return isCommand(code) || evaluator.isComplete(code);
  }

  private static boolean isCommand(String code) {
    return HELP_COMMAND.matcher(code.strip()).matches()
        || EXIT_COMMAND.matcher(code.strip()).matches();
  }

  /** Returns whether to go on. */
  private boolean handle(String code, IntFunction<String> place) {
    Matcher help = HELP_COMMAND.matcher(code.strip());
    if (help.matches()) {
      String name = help.group(1);
      output.accept(
          new Output.Printed(
              false,
              name == null
                  ? HELP.formatted(String.join(", ", Help.topics())) + SettingsReference.summary()
                  : evaluator
                          .hints()
                          .describe(name, name.length())
                          .orElse("Nothing is called " + name)
                      + "\n"));
    } else if (EXIT_COMMAND.matcher(code.strip()).matches()) {
      return false;
    } else {
      failed |= evaluator.evaluate(code, place, output).isPresent();
    }
    return true;
  }

  /**
   * A line as JLine wants it: only the identifier before the cursor is completed, and never quoted.
   */
  private record Word(String line, int cursor, String word) implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
