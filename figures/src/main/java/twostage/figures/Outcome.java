package twostage.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.internal.work.Workers;
import twostage.lab.Progress;
import twostage.lab.Session;

/** What carrying out a study gave: the files written, and its claims' verdicts. */
public record Outcome(Study study, List<Path> files, List<Claim.Verdict> verdicts) {
  /** Copies the lists. */
  public Outcome {
    files = List.copyOf(files);
    verdicts = List.copyOf(verdicts);
  }

  private record Task(Study study, boolean isVideo, Supplier<List<Path>> work) {}

  /** Runs what the studies need, once and in parallel, and writes all they declare to a folder. */
  public static List<Outcome> of(List<Study> studies, Session session, Path folder) {
    studies.forEach(study -> study.plan(session));
    OutputPlan outputs = new OutputPlan(folder).readsFor(session.planned());
    studies.forEach(study -> study.addTo(outputs));
    outputs.prepare(session.lab().progress());
    session.runPlanned();
    List<Task> tasks =
        studies.stream()
            .flatMap(
                study -> Piece.of(study).stream().map(piece -> task(study, piece, session, folder)))
            .sorted(Comparator.comparing(task -> !task.isVideo))
            .toList();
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
    outputs.finish(
        studies.size() == 1
            ? String.valueOf(studies.get(0).script().getFileName())
            : studies.size() + " scripts",
        List.of(
                studies.stream().map(study -> study.sources().values()).toList(),
                session.overrides(),
                session.lab().engine())
            .toString(),
        progress);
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

  private static Task task(Study study, Piece piece, Session session, Path folder) {
    return new Task(
        study,
        piece.what().startsWith("video"),
        () -> {
          Session own = session.branch();
          List<Path> files = new ArrayList<>(piece.write().apply(own, folder));
          files.add(
              Provenance.of(study.sources(), own, piece.what(), null)
                  .write(folder.resolve(piece.record())));
          return files;
        });
  }

  /** Whether no claim failed. */
  public boolean holds() {
    return verdicts.stream().noneMatch(verdict -> verdict.status() == Claim.Status.FAILS);
  }
}
