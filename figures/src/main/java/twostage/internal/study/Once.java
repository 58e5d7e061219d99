package twostage.internal.study;

import twostage.lab.Session;
import twostage.score.DeclaredWork;

/** Carries out declared work once in a session, however many panels and claims show it. */
public final class Once {
  private Once() {}

  /** What some work finds with a session's changes. */
  @SuppressWarnings("unchecked") // Only the work's own result is ever kept under it.
  public static <R> R result(DeclaredWork<R> work, Session session) {
    if (work.isCutShort(session)) {
      session.noteShortened();
    }
    return (R) session.once(work, Object.class, () -> work.run(session));
  }

  /** Lets a session show a result that is already made. */
  public static <R> void give(DeclaredWork<R> work, R result, Session session) {
    session.once(work, Object.class, () -> result);
  }
}
