package twostage.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;
import twostage.internal.io.Csv;
import twostage.internal.io.OutputFiles;
import twostage.internal.provenance.Provenance;
import twostage.internal.work.Workers;
import twostage.lab.Progress;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.SweepResult;

/** What carrying out a study gave: the files written, and its claims' verdicts. */
public record Outcome(Study study, List<Path> files, List<Claim.Verdict> verdicts) {
  /** Copies the lists. */
  public Outcome {
    files = List.copyOf(files);
    verdicts = List.copyOf(verdicts);
  }

  private record Task(Study study, Supplier<List<Path>> work) {}

  /** Runs what the studies need, once and in parallel, and writes all they declare to a folder. */
  public static List<Outcome> of(List<Study> studies, Session session, Path folder) {
    studies.forEach(study -> study.plan(session));
    OutputFiles.prepare(folder);
    session.runPlanned();
    List<Task> tasks = new ArrayList<>();
    // Videos take longest, so they start first.
    studies.forEach(
        study ->
            study
                .videos()
                .forEach(
                    video ->
                        tasks.add(
                            task(
                                study,
                                video.name(),
                                session,
                                folder,
                                own -> List.of(video.write(own, folder))))));
    for (Study study : studies) {
      study
          .figures()
          .forEach(
              figure ->
                  tasks.add(
                      task(
                          study,
                          figure.name(),
                          session,
                          folder,
                          own -> figure.draw(own).write(folder))));
      study
          .tablesOnly()
          .forEach(
              (name, sweep) ->
                  tasks.add(
                      task(
                          study,
                          name,
                          session,
                          folder,
                          own ->
                              List.of(
                                  Csv.write(
                                      folder.resolve(name + ".csv"),
                                      table(own.results(sweep, Recording.ERRORS)))))));
    }
    AtomicInteger done = new AtomicInteger();
    Progress progress = session.lab().progress();
    List<List<Path>> written;
    try {
      written =
          Workers.map(
              tasks,
              session.lab().threads(),
              task -> {
                List<Path> files = task.work.get();
                done.incrementAndGet();
                return files;
              },
              () ->
                  progress.update(
                      (double) done.get() / tasks.size(), done + " of " + tasks.size() + " drawn"));
    } finally {
      progress.finish();
    }
    return studies.stream()
        .map(
            study ->
                new Outcome(
                    study,
                    IntStream.range(0, tasks.size())
                        .filter(k -> tasks.get(k).study.script().equals(study.script()))
                        .mapToObj(written::get)
                        .flatMap(List::stream)
                        .toList(),
                    study.claims().stream().map(claim -> claim.judge(session)).toList()))
        .toList();
  }

  private static Task task(
      Study study, String name, Session session, Path folder, Function<Session, List<Path>> work) {
    return new Task(
        study,
        () -> {
          Session own = session.branch();
          List<Path> files = new ArrayList<>(work.apply(own));
          files.add(
              Provenance.of(study.sources(), own).write(folder.resolve(name + Provenance.ENDING)));
          return files;
        });
  }

  private static Table table(SweepResult results) {
    return results.results().size() == 1 ? results.results().get(0).errors() : results.table();
  }

  /** Whether no claim failed. */
  public boolean holds() {
    return verdicts.stream().noneMatch(verdict -> verdict.status() == Claim.Status.FAILS);
  }
}
