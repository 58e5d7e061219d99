package twostage.score;

import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;
import twostage.lab.Lab;
import twostage.lab.Session;

/**
 * Work beyond plain runs, such as a fit or a scoring, as an immutable declaration. Whatever
 * implements this can be a script's value, give a claim its result, and be run in a notebook.
 *
 * @param <R> what it finds
 */
public interface DeclaredWork<R> {
  /** With a session's changes to its experiments. */
  DeclaredWork<R> adjusted(Session session);

  /** Refuses it if it cannot be run with a session's changes, and adds it to the session's plan. */
  void plan(Session session);

  /** Carries it out as it is, on a lab's cores. */
  R run(Lab lab);

  /** Carries it out with a session's changes, and tells what it found. */
  default R run(Session session) {
    R result = adjusted(session).run(session.lab());
    summary(result).forEach(session.lab().progress()::tellResult);
    return result;
  }

  /** The table that a script writes of its result. */
  Table table(R result);

  /** What the user is told of a result as soon as it is there. */
  default List<String> summary(R result) {
    return List.of();
  }

  /** Whether a session cuts it so short that no claim can be judged by it. */
  default boolean isCutShort(Session session) {
    return false;
  }

  /**
   * Whether other work may have some of its runs too, so that a claim on it plans it beforehand.
   */
  default boolean sharesRuns() {
    return false;
  }

  /** The files that it reads besides those of its planned runs, which no output may replace. */
  default List<Path> inputs() {
    return List.of();
  }

  /** The lines that {@code twostage check} lists for it. */
  default List<String> contents() {
    return List.of();
  }
}
