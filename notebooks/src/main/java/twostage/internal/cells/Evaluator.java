package twostage.internal.cells;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.hints.Language;
import twostage.internal.hints.Surprise;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * Evaluates cells of Java, one at a time, in one JShell. It takes over System.out until it is
 * closed.
 */
public final class Evaluator implements AutoCloseable {
  private static final String PACKAGES =
      """
      java.io java.math java.nio.file java.util java.util.concurrent java.util.function java.util.regex
      java.util.stream tech.tablesaw.api org.knowm.xchart twostage.analysis twostage.figures twostage.fit
      twostage.infer twostage.lab twostage.learners twostage.measures twostage.score twostage.pitch twostage.results twostage.settings twostage.song twostage.spikes twostage.theory""";

  private static final String CLASSES =
      """
      notebooks.Prelude figures.Panels measures.Measure figures.Data results.Signal settings.Experiment settings.Keys
      settings.Units settings.Timescale settings.Target settings.Kernel settings.TutorRule
      settings.Escape settings.TutorState settings.Model
      settings.ReadoutMode settings.ConductorPattern settings.Nonlinearity.BuiltIn settings.Loss.BuiltIn settings.Learners learners.Ability settings.PitchUnit""";

  private static final Pattern LEADING = Pattern.compile("^(?:\\s+|//.*|(?s:/\\*.*?\\*/))*+");
  private static final Pattern STATIC_FIELD = Pattern.compile("\\bstatic\\b[^(){}]*[=;]");

  private final Workspace workspace;
  private final Execution execution = new Execution();
  private final JShell shell;
  private final Variables variables;
  private final Failures failures;
  private final Capture capture;
  private volatile @Nullable Cell running;

  /** An evaluator with the engine, the units, Tablesaw and the charts imported. */
  public Evaluator(Workspace workspace) {
    this.workspace = workspace;
    if (ToolProvider.getSystemJavaCompiler() == null) {
      throw new InputException("the shell and notebooks need a JDK; this Java has no compiler");
    }
    // Kotlin's compiler would only slow down completion.
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !new File(entry).getName().startsWith("kotlin"))
            .collect(Collectors.joining(File.pathSeparator));
    shell =
        JShell.builder()
            .executionEngine(execution, Map.of())
            .compilerOptions("--class-path", classPath, "-proc:none")
            .build();
    variables = new Variables(shell, execution);
    failures = new Failures(shell);
    Stream.concat(words(PACKAGES), words(CLASSES).map(name -> "static twostage." + name))
        .forEach(name -> shell.eval("import " + name + ".*;"));
    shell.eval("import static java.lang.Math.*;");
    capture = new Capture();
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split("\\s+", -1));
  }

  /**
   * Evaluates a cell up to its first failure, which also goes to the sink. Its last expression is
   * shown, unless it ends in a semicolon and is neither a chart nor a table.
   *
   * @param place names a line of the cell, from 1, in messages
   */
  public synchronized Optional<Output.Failure> evaluate(
      String code, IntFunction<String> place, Output.Sink sink) {
    Cell cell = new Cell(workspace, sink);
    Cell.begin(cell);
    execution.begin(cell);
    running = cell;
    try {
      Optional<Output.Failure> failure = evaluate(cell, code, place);
      String news = variables.news();
      if (!news.isEmpty()) {
        cell.emit(new Output.Printed(true, news));
      }
      failure.ifPresent(cell::emit);
      return failure;
    } finally {
      running = null;
      cell.flush();
    }
  }

  private Optional<Output.Failure> evaluate(Cell cell, String code, IntFunction<String> place) {
    for (String rest = code; !isEmpty(rest); ) {
      // JShell miscounts the lines of a snippet that starts with blank ones.
      rest = LEADING.matcher(rest).replaceFirst("");
      SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      boolean whole =
          next.completeness().isComplete()
              && next.completeness() != SourceCodeAnalysis.Completeness.UNKNOWN;
      String source = whole ? rest.substring(0, rest.length() - next.remaining().length()) : rest;
      Failures.Origin origin = new Failures.Origin(code, code.length() - rest.length(), place);
      rest = rest.substring(source.length());
      execution.value = null;
      execution.thrown = null;
      if (cell.stopped || source.startsWith("%")) {
        return Optional.of(
            cell.stopped ? failures.thrown(Guards.interrupted(), origin) : failures.magic(origin));
      }
      Optional<Surprise> inText = Surprise.inText(Language.CELL, source).stream().findFirst();
      if (inText.isPresent()) {
        return refused(
            inText.get().message(), origin, origin.firstLine() + inText.get().line() - 1);
      }
      execution.surprises.clear();
      forgetStaticState(source);
      // JShell's own cut of the snippet has the last semicolon, which a declaration needs.
      boolean lacksSemicolon =
          next.completeness() == SourceCodeAnalysis.Completeness.COMPLETE_WITH_SEMI;
      List<SnippetEvent> events = variables.eval(lacksSemicolon ? next.source() : source);
      Optional<Output.Failure> failure =
          failures.of(
              events,
              execution.thrown == null
                  ? null
                  : cell.stopped ? stopped(execution.thrown) : execution.thrown,
              origin);
      // JShell's classes do not number their lines as the cell does.
      if (!execution.surprises.isEmpty()) {
        events.stream()
            .map(SnippetEvent::snippet)
            .filter(snippet -> !(snippet instanceof VarSnippet))
            .forEach(shell::drop);
        return refused(execution.surprises.get(0).message(), origin, origin.firstLine());
      }
      if (failure.isPresent()) {
        return failure;
      }
      if (events.stream().anyMatch(event -> isExpression(event.snippet()))) {
        boolean quietly =
            next.completeness() == SourceCodeAnalysis.Completeness.COMPLETE
                && withoutComments(source).endsWith(";");
        if ((execution.value instanceof Experiment || execution.value instanceof Sweep)
            && (quietly || !isEmpty(rest))
            && withoutComments(source).matches("(?s)[\\w.]+\\s*\\.\\w+\\(.*")) {
          return refused(Surprise.DISCARDED.formatted("var", "(…)"), origin, origin.firstLine());
        }
        if (isEmpty(rest)) {
          return show(cell, quietly, origin);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * JShell keeps a class whose text is unchanged, so a rerun cell would find its static fields as
   * it left them.
   */
  private void forgetStaticState(String source) {
    if (STATIC_FIELD.matcher(withoutComments(source)).find()) {
      shell
          .types()
          .filter(type -> type.source().equals(source) && shell.status(type).isActive())
          .toList()
          .forEach(type -> variables.eval("interface " + type.name() + " { int replaced = 0; }"));
    }
  }

  private static Optional<Output.Failure> refused(
      String message, Failures.Origin origin, int line) {
    return Optional.of(new Output.Failure("Error", message, line, List.of(origin.quote(line))));
  }

  private static String withoutComments(String source) {
    return source.replaceAll("\"(?:\\\\.|[^\"\\\\\\n])*+\"|//.*|(?s:/\\*.*?\\*/)", " ").strip();
  }

  private Optional<Output.Failure> show(Cell cell, boolean quietly, Failures.Origin origin) {
    Object value = execution.value;
    if (value == null || (quietly && !Rendering.isRich(value))) {
      return Optional.empty();
    }
    Throwable thrown =
        execution.perform(
            () -> {
              cell.emit(Rendering.of(value, workspace.lab(), true));
              return true;
            });
    return Optional.ofNullable(thrown)
        .map(t -> failures.thrown(cell.stopped ? stopped(t) : t, origin));
  }

  /** However a stopped cell ended, it ended because of that, at the line where it was. */
  private static Throwable stopped(Throwable thrown) {
    Throwable interrupted = Guards.interrupted();
    interrupted.setStackTrace(thrown.getStackTrace());
    return interrupted;
  }

  private static boolean isExpression(Snippet snippet) {
    return snippet.subKind() == Snippet.SubKind.TEMP_VAR_EXPRESSION_SUBKIND
        || (snippet.kind() == Snippet.Kind.EXPRESSION
            && snippet.subKind() != Snippet.SubKind.ASSIGNMENT_SUBKIND);
  }

  private boolean isEmpty(String code) {
    return shell.sourceCodeAnalysis().analyzeCompletion(code).completeness()
        == SourceCodeAnalysis.Completeness.EMPTY;
  }

  /** Stops the running cell, its simulations and its threads. May be called from any thread. */
  public void interrupt() {
    Cell cell = running;
    if (cell != null) {
      Guards.stop(cell);
    }
  }

  /** Whether the code ends where a snippet can, so that Enter should evaluate it. */
  public boolean isComplete(String code) {
    for (String rest = code; !isEmpty(rest); ) {
      SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      if (!next.completeness().isComplete() || next.remaining().length() >= rest.length()) {
        return next.completeness().isComplete();
      }
      rest = next.remaining();
    }
    return true;
  }

  /** Completion and documentation for the code being typed. */
  public Hints hints() {
    return new Hints(shell.sourceCodeAnalysis());
  }

  @Override
  public void close() {
    capture.close();
    shell.close();
  }
}
