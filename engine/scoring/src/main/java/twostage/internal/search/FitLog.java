package twostage.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import twostage.base.Hashes;
import twostage.internal.store.Store;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.lab.Task;
import twostage.results.Matrix;

/**
 * What one piece of a fit has measured, in order. A search is deterministic, so replaying its log
 * is all that it takes to resume. Each row starts with the numbers that say what was asked.
 */
public final class FitLog {
  private static final long SAVE_NANOS = 1_000_000_000;

  private final List<double[]> rows = new ArrayList<>();
  private final boolean onlyReplays;
  private Consumer<Matrix> keep = all -> {};
  private int next;
  private int saved;
  private long savedAt = System.nanoTime();

  /** One in the lab's store, under all that decides it. Without that, it is not kept. */
  public FitLog(Lab lab, Optional<String> id, boolean fresh) {
    Session session = Session.in(lab);
    onlyReplays = session.onlyReplays();
    if (id.isPresent() && lab.store().isPresent()) {
      Store store = session.store().orElseThrow();
      store
          .checkpoints()
          .loadFit(id.get())
          .filter(any -> !fresh)
          .ifPresent(all -> IntStream.range(0, all.rows()).mapToObj(all::row).forEach(rows::add));
      saved = rows.size();
      keep =
          all -> {
            store.prepare();
            store.checkpoints().saveFit(id.get(), all);
          };
    }
  }

  public static String id(Object... identity) {
    return Hashes.of(List.of(identity).toString()).substring(0, 32);
  }

  /** Forgets everything, unless its first and last rows still pass a test. */
  public void keepIf(Predicate<double[]> holds) {
    if (!rows.isEmpty()
        && !Stream.of(rows.get(0), rows.get(rows.size() - 1)).distinct().allMatch(holds)) {
      rows.clear();
      saved = 0;
    }
  }

  /** A row of numbers for each of some questions, from the log if it has them. */
  public List<double[]> answers(List<double[]> questions, Supplier<List<double[]>> measure) {
    int count = questions.size();
    if (next + count > rows.size()
        || IntStream.range(0, count)
            .anyMatch(
                k ->
                    !Arrays.equals(
                        questions.get(k),
                        Arrays.copyOf(rows.get(next + k), questions.get(k).length)))) {
      if (onlyReplays) {
        throw new Task.NotStored();
      }
      List<double[]> measured = measure.get();
      rows.subList(next, rows.size()).clear();
      saved = Math.min(saved, next);
      IntStream.range(0, count)
          .forEach(k -> rows.add(MathArrays.concatenate(questions.get(k), measured.get(k))));
      if (System.nanoTime() - savedAt > SAVE_NANOS) {
        save();
      }
    }
    next += count;
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              double[] row = rows.get(next - count + k);
              return Arrays.copyOfRange(row, questions.get(k).length, row.length);
            })
        .toList();
  }

  private void save() {
    if (saved < rows.size()) {
      keep.accept(Matrix.of(rows.size(), rows.get(0).length, (row, k) -> rows.get(row)[k]));
    }
    saved = rows.size();
    savedAt = System.nanoTime();
  }

  /** Does some work, and keeps the log however that ends. */
  public <T> T during(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      save();
    }
  }
}
