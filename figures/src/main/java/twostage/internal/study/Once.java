package twostage.internal.study;

import twostage.fit.Compared;
import twostage.fit.Comparison;
import twostage.fit.CurveFit;
import twostage.fit.ScoreFit;
import twostage.lab.Session;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/**
 * The scorings and the fits to curves of one piece of work. Each is carried out once, however many
 * panels and claims show it.
 */
public final class Once {
  private Once() {}

  /** Refuses one that cannot be run with a session's changes. */
  public static void check(Scoring scoring, Session session) {
    scoring.changedBy(session.overrides()).check();
    scoring.changedBy(session.overrides()).plan(session);
  }

  public static Scoreboard scored(Scoring scoring, Session session) {
    if (session.overrides().quick()
        && scoring.candidates().stream().anyMatch(one -> one.species().isSlow())) {
      session.noteShortened();
    }
    return session.once(
        scoring, Scoreboard.class, () -> scoring.changedBy(session.overrides()).run(session));
  }

  /** Lets a session show a board that is already made. */
  public static void give(Scoreboard board, Session session) {
    session.once(board.scoring(), Scoreboard.class, () -> board);
  }

  /** Also tells the answer. */
  public static Compared compared(Comparison comparison, Session session) {
    return session.once(
        comparison,
        Compared.class,
        () -> {
          Compared result = comparison.adjusted(session).run(session.lab());
          session.lab().progress().warn(result.toString());
          return result;
        });
  }

  /** Lets a session show a fit that is already made. */
  public static void give(CurveFit fit, CurveFit.Found found, Session session) {
    session.once(fit, CurveFit.Found.class, () -> found);
  }

  /** The same for a comparison. */
  public static void give(Comparison comparison, Compared result, Session session) {
    session.once(comparison, Compared.class, () -> result);
  }

  /** Also tells what the fit found. */
  public static ScoreFit.Found fitted(ScoreFit fit, Session session) {
    return session.once(
        fit,
        ScoreFit.Found.class,
        () -> {
          ScoreFit.Found found = fit.adjusted(session).run(session.lab());
          found.toString().lines().forEach(session.lab().progress()::warn);
          return found;
        });
  }

  /** Also tells what the fit found. */
  public static CurveFit.Found fitted(CurveFit fit, Session session) {
    return session.once(
        fit,
        CurveFit.Found.class,
        () -> {
          CurveFit.Found found = fit.from(session.adjusted(fit.base())).run(session.lab());
          found
              .toString()
              .lines()
              .forEach(line -> session.lab().progress().warn("the fit: " + line));
          return found;
        });
  }
}
