package twostage.figures;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import twostage.base.Warnings;
import twostage.internal.study.OutputWriter;
import twostage.lab.Session;

/** What carrying out a study gave: the files written, and its claims' verdicts. */
public record Outcome(Study study, List<Path> files, List<Claim.Verdict> verdicts) {
  /** Copies the lists. */
  public Outcome {
    files = List.copyOf(files);
    verdicts = List.copyOf(verdicts);
  }

  /** Runs what the studies need, once and in parallel, and writes all they declare to a folder. */
  public static List<Outcome> of(List<Study> studies, Session session, Path folder) {
    studies.forEach(study -> study.plan(session));
    // Runs that are cut short lack many renditions, and a warning of each would say nothing.
    return Warnings.during(
        () -> carryOut(studies, session, folder),
        session.overrides().quick() ? message -> {} : session.lab().progress()::warn);
  }

  private static List<Outcome> carryOut(List<Study> studies, Session session, Path folder) {
    List<List<Path>> files =
        OutputWriter.write(studies.stream().map(Study::order).toList(), session, folder);
    return IntStream.range(0, studies.size())
        .mapToObj(
            k ->
                new Outcome(
                    studies.get(k),
                    files.get(k),
                    studies.get(k).claims().stream().map(claim -> claim.judge(session)).toList()))
        .toList();
  }

  /** Whether no claim failed. */
  public boolean holds() {
    return verdicts.stream().noneMatch(Claim.Verdict::fails);
  }
}
