package twostage.internal.study;

import twostage.lab.Session;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/**
 * The scorings of one piece of work. Each is carried out once, however many panels and claims show
 * it.
 */
public final class Scores {
  private Scores() {}

  /** Refuses one that cannot be run with a session's changes. */
  public static void check(Scoring scoring, Session session) {
    scoring.changedBy(session.overrides()).check();
  }

  public static Scoreboard of(Scoring scoring, Session session) {
    return session.once(
        scoring, Scoreboard.class, () -> scoring.changedBy(session.overrides()).run(session.lab()));
  }

  /** Lets a session show a board that is already made. */
  public static void give(Scoreboard board, Session session) {
    session.once(board.scoring(), Scoreboard.class, () -> board);
  }
}
