package twostage.cli.work;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import twostage.cli.terminal.Terminal;
import twostage.fit.Compared;
import twostage.fit.Comparison;
import twostage.fit.ScoreFit;
import twostage.internal.report.ScoreReport;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.score.Scoreboard;
import twostage.score.Scoring;

/** A scoring, after the fits or the comparison that its models may need first. */
public record ScoreWork(
    Scoring scoring, List<ScoreFit> fits, Optional<Comparison> comparison, Set<Path> inputs)
    implements Work {
  @Override
  public Session session(Lab lab) {
    return Session.in(lab);
  }

  @Override
  public void plan(Session session) {
    fits.forEach(fit -> fit.plan(session));
    comparison.ifPresent(models -> models.plan(session));
    if (!isFitted()) {
      scoring.planCircuits(session);
    }
  }

  private boolean isFitted() {
    return !fits.isEmpty() || comparison.isPresent();
  }

  private ScoreReport report(Session session, Path folder) {
    return new ScoreReport(
        scoring, isFitted(), comparison, inputs, folder, session.lab().progress());
  }

  @Override
  public void check(Session session, Path folder) {
    report(session, folder);
  }

  @Override
  public int carryOut(Session planned, Path folder) {
    Session session = Session.in(planned.lab());
    if (isFitted()) {
      plan(session);
    }
    ScoreReport report = report(session, folder);
    Lab lab = session.lab();
    List<ScoreFit.Found> found = new ArrayList<>();
    Consumer<ScoreFit.Found> keep =
        one -> {
          found.add(one);
          if (!one.values().isEmpty()) {
            System.out.println(one);
            Terminal.list(report.write(one));
          }
        };
    fits.forEach(fit -> keep.accept(fit.run(lab)));
    Optional<Compared> compared = comparison.map(models -> models.run(lab));
    compared.ifPresent(result -> result.fits().forEach(keep));
    Scoreboard board =
        (isFitted()
                ? new Scoring(
                    found.stream().map(ScoreFit.Found::candidate).toList(),
                    scoring.benchmarks(),
                    scoring.birds())
                : scoring)
            .run(lab);
    System.out.println(board);
    Terminal.list(
        report.write(
            board, found.stream().filter(one -> !one.values().isEmpty()).toList(), compared, lab));
    compared.ifPresent(System.out::println);
    Terminal.summarize(session);
    return 0;
  }
}
