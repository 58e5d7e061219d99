package twostage.cli.work;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.cli.terminal.Terminal;
import twostage.figures.Outcome;
import twostage.figures.Study;
import twostage.internal.output.OutputPlan;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.score.DeclaredWork;
import twostage.settings.Key;

/** The figures, videos and claims of some scripts. */
public record ScriptWork(List<Study> studies, Overrides overrides) implements Work {
  @Override
  public Session session(Lab lab) {
    return Session.in(lab, overrides);
  }

  @Override
  public void plan(Session session) {
    studies.forEach(study -> study.plan(session));
    List<Run> runs = session.planned();
    for (Key<?> key : overrides.keys()) {
      if (!runs.isEmpty() && runs.stream().noneMatch(run -> run.experiment().has(key))) {
        throw new InputException(
            "--set "
                + key
                + ": no experiment here has that setting, which belongs to another model");
      }
    }
  }

  @Override
  public void check(Session session, Path folder) {
    OutputPlan outputs = new OutputPlan(folder).readsFor(session.planned());
    studies.forEach(
        study ->
            outputs
                .readsScripts(study.sources().keySet())
                .writes(TextFile.name(study.script()), study.files()));
    outputs.check();
  }

  @Override
  public int carryOut(Session session, Path folder) {
    return exitCode(outcomes(session, folder));
  }

  public List<Outcome> outcomes(Session session, Path folder) {
    plan(session);
    if (studies.stream().allMatch(study -> study.files().isEmpty() && study.claims().isEmpty())) {
      throw new InputException(
          TextFile.name(studies.get(0).script())
              + " has nothing to run; add an experiment, as in val bird = learnerModel(…), or give it to 'twostage score'");
    }
    List<Outcome> outcomes = Outcome.of(studies, session, folder);
    outcomes.forEach(outcome -> Terminal.list(outcome.files()));
    outcomes.forEach(outcome -> outcome.verdicts().forEach(System.out::println));
    Terminal.summarize(session);
    return outcomes;
  }

  public static int exitCode(List<Outcome> outcomes) {
    return outcomes.stream().allMatch(Outcome::holds) ? 0 : Terminal.FAILURE;
  }

  @Override
  public List<Learner> learners() {
    return studies.stream().flatMap(study -> study.learners().stream()).toList();
  }

  @Override
  public List<String> contents() {
    return studies.stream()
        .flatMap(
            study ->
                Stream.of(
                        study.figures().stream().map(f -> "figure " + f.name()),
                        study.videos().stream().map(v -> "video " + v.name()),
                        study.tables().keySet().stream().map(name -> "table " + name),
                        study.values().values().stream()
                            .flatMap(
                                value ->
                                    value instanceof DeclaredWork<?> work
                                        ? work.contents().stream()
                                        : Stream.<String>empty()),
                        study.claims().stream().map(c -> "claim " + c.text()))
                    .flatMap(s -> s))
        .toList();
  }
}
