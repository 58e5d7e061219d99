package twostage.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import twostage.internal.study.Batch;
import twostage.internal.study.Memo;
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
    List<Memo> memos =
        studies.stream().map(study -> new Memo(study.order(), session, folder)).toList();
    List<List<Path>> files = Batch.write(memos, session, folder);
    List<Outcome> outcomes =
        IntStream.range(0, studies.size())
            .mapToObj(
                k ->
                    new Outcome(
                        studies.get(k),
                        files.get(k),
                        verdicts(studies.get(k).claims(), memos.get(k), session)))
            .toList();
    Memo.saveAll(memos);
    return outcomes;
  }

  private static List<Claim.Verdict> verdicts(List<Claim> claims, Memo memo, Session session) {
    List<Claim.Verdict> verdicts = new ArrayList<>();
    for (Claim claim : claims) {
      Memo.Judged judged =
          memo.verdict(
              verdicts.size(),
              () -> {
                Claim.Verdict verdict = claim.judge(session);
                return new Memo.Judged(
                    verdict.status().name(),
                    mapped(verdict.numbers(), Double::doubleToRawLongBits));
              });
      verdicts.add(
          new Claim.Verdict(
              claim,
              Claim.Status.valueOf(judged.status()),
              mapped(judged.numbers(), Double::longBitsToDouble)));
    }
    return verdicts;
  }

  private static <A, B> Map<String, B> mapped(Map<String, A> numbers, Function<A, B> change) {
    Map<String, B> changed = new LinkedHashMap<>();
    numbers.forEach((name, number) -> changed.put(name, change.apply(number)));
    return Collections.unmodifiableMap(changed);
  }

  /** Whether no claim failed. */
  public boolean holds() {
    return verdicts.stream().noneMatch(Claim.Verdict::fails);
  }
}
