package twostage.internal.cells;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.UnresolvedReferenceException;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.figures.Data;
import twostage.figures.Panel;
import twostage.figures.Panels;
import twostage.internal.hints.Advice;
import twostage.internal.hints.Language;
import twostage.measures.Measure;
import twostage.results.Result;
import twostage.settings.ConductorPattern;
import twostage.settings.Escape;
import twostage.settings.Experiment;
import twostage.settings.ReadoutMode;
import twostage.settings.Sweep;
import twostage.settings.Target;
import twostage.settings.Timescale;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.settings.Units;

/** Tells what went wrong in the user's lines, without anyone else's frames. */
final class Failures {
  private static final int MOST_FRAMES = 12;
  private static final List<Class<?>> API =
      List.of(
          Experiment.class,
          Sweep.class,
          Result.class,
          Panels.class,
          Panel.class,
          Measure.class,
          Data.class,
          Units.class,
          Timescale.class,
          Target.class,
          TutorRule.class,
          ReadoutMode.class,
          ConductorPattern.class,
          Escape.class,
          TutorState.class);
  private static final Pattern WRAPPER =
      Pattern.compile("(?:REPL\\.)?\\$JShell\\$(\\d+)[A-Z]*[$.]?");

  /** Where a snippet starts in its cell. */
  record Origin(String cell, int offset, IntFunction<String> place) {
    /** The line of a position in the snippet. */
    int lineAt(long position) {
      return 1
          + (int) cell.chars().limit(offset + Math.max(0, position)).filter(c -> c == '\n').count();
    }

    int firstLine() {
      return lineAt(0);
    }

    String quote(int line) {
      return "  at "
          + place.apply(line)
          + ": "
          + cell.lines().skip(line - 1L).findFirst().orElse("").strip();
    }
  }

  private final JShell shell;
  private final Map<String, Origin> origins = new HashMap<>();

  Failures(JShell shell) {
    this.shell = shell;
  }

  /** The failure of a snippet that was just evaluated, if it failed. */
  Optional<Output.Failure> of(
      List<SnippetEvent> events, @Nullable Throwable thrown, Origin origin) {
    events.forEach(event -> origins.put(event.snippet().id(), origin));
    for (SnippetEvent event : events) {
      Snippet snippet = event.snippet();
      if (event.status() == Snippet.Status.REJECTED) {
        Optional<Diag> error = shell.diagnostics(snippet).filter(Diag::isError).findFirst();
        return Optional.of(
            compileError(
                error.map(e -> e.getMessage(Locale.ENGLISH)).orElse("this is not valid Java"),
                error
                    .filter(e -> e.getPosition() >= 0)
                    .map(e -> origin.lineAt(e.getPosition()))
                    .orElse(origin.firstLine()),
                origin));
      }
      DeclarationSnippet lacking =
          event.exception() instanceof UnresolvedReferenceException unresolved
              ? unresolved.getSnippet()
              : snippet.kind() == Snippet.Kind.VAR
                      && event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED
                  ? (DeclarationSnippet) snippet
                  : null;
      if (lacking != null) {
        return Optional.of(
            compileError(
                lacking.name()
                    + " needs "
                    + shell.unresolvedDependencies(lacking).collect(Collectors.joining(", "))
                    + ", which is not defined",
                origin.firstLine(),
                origin));
      }
      if (thrown != null && event.exception() instanceof EvalException translated) {
        return Optional.of(failure(thrown, translated.getStackTrace(), origin));
      }
    }
    if (events.isEmpty()) {
      return Optional.of(
          compileError(
              "the cell ends in the middle of something; is a bracket or a comment not closed?",
              origin.firstLine(),
              origin));
    }
    return Optional.ofNullable(thrown).map(t -> thrown(t, origin));
  }

  Output.Failure thrown(Throwable thrown, Origin origin) {
    return failure(thrown, new StackTraceElement[0], origin);
  }

  Output.Failure magic(Origin origin) {
    return origin.cell.startsWith("% ", origin.offset)
            || origin.cell.startsWith("%% ", origin.offset)
        ? compileError("", origin.firstLine(), origin)
        : new Output.Failure(
            "Compile error",
            "magics such as %maven belong to other kernels; here a cell is plain Java, and a comment starts with //",
            origin.firstLine(),
            List.of(origin.quote(origin.firstLine())));
  }

  private static Output.Failure compileError(String message, int line, Origin origin) {
    // A slip can make the compiler stumble only some lines later.
    for (int at = origin.firstLine(); at <= line; at++) {
      Optional<Advice> advice =
          Advice.of(Language.CELL, origin.cell, at, at == line ? message : "", API);
      if (advice.isPresent()
          && (at == line || message.matches("(?s).*(expected|illegal|not a statement).*"))) {
        return new Output.Failure(
            "Compile error",
            advice.get().reasons(),
            at,
            List.of(origin.quote(at), "  write: " + advice.get().fixed()));
      }
    }
    return new Output.Failure(
        "Compile error",
        unwrapped(
            message
                .lines()
                .filter(l -> !l.strip().equals("location: class"))
                .collect(Collectors.joining("\n"))),
        line,
        List.of(origin.quote(line)));
  }

  /** JShell names a snippet's frames "#id", with lines counted in the snippet. */
  private Output.Failure failure(Throwable thrown, StackTraceElement[] frames, Origin current) {
    Set<String> trace = new LinkedHashSet<>();
    int line = 0;
    for (StackTraceElement frame : frames) {
      Origin origin =
          frame.getFileName() != null
                  && frame.getFileName().startsWith("#")
                  && frame.getLineNumber() > 0
              ? origins.get(frame.getFileName().substring(1))
              : null;
      if (origin != null && trace.size() < MOST_FRAMES) {
        int at = origin.firstLine() + frame.getLineNumber() - 1;
        trace.add(origin.quote(at));
        line = line == 0 && origin.place == current.place ? at : line;
      }
    }
    if (line == 0) {
      line = current.firstLine();
      trace.add(current.quote(line));
    }
    for (Throwable cause = thrown.getCause();
        cause != null
            && !(thrown instanceof InputException)
            && trace.size() < 2 * MOST_FRAMES
            && trace.add("  caused by " + unwrapped(cause.toString())); ) {
      cause = cause.getCause();
    }
    String name =
        thrown instanceof Guards.Ended ended
            ? ended.name
            : thrown instanceof InputException ? "Error" : thrown.getClass().getSimpleName();
    return new Output.Failure(
        name,
        Rendering.cut(unwrapped(Objects.requireNonNullElse(thrown.getMessage(), ""))),
        line,
        List.copyOf(trace));
  }

  private static String unwrapped(String text) {
    return WRAPPER.matcher(text).replaceAll("");
  }
}
