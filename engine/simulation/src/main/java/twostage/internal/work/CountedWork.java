package twostage.internal.work;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Parallel work that counts what is done, reports it, and says when it has ended, well or not. */
public final class CountedWork {
  /** Hears the share that is done, and a few words. */
  @FunctionalInterface
  public interface Update {
    /** Called some ten times a second. */
    void accept(double share, String status);
  }

  private final String noun;
  private final Update update;
  private final Runnable finish;

  /** {@code noun} ends the status, as in "3 of 8 runs". */
  public CountedWork(String noun, Update update, Runnable finish) {
    this.noun = noun;
    this.update = update;
    this.finish = finish;
  }

  /** Applies a function to items that count alike, and returns the values in the items' order. */
  public <T, R> List<R> map(List<T> items, int threads, Function<T, R> function) {
    return map(
        items,
        threads,
        items.size(),
        (item, done) -> {
          R value = function.apply(item);
          done.accept(1);
          return value;
        });
  }

  /** The same for work that tells as it goes how much of the {@code total} it has done. */
  public <T, R> List<R> map(
      List<T> items, int threads, double total, BiFunction<T, DoubleConsumer, R> function) {
    Map<Integer, R> values = new ConcurrentSkipListMap<>();
    DoubleAdder done = new DoubleAdder();
    try {
      Workers.forEach(
          IntStream.range(0, items.size()).boxed().toList(),
          threads,
          k -> values.put(k, function.apply(items.get(k), done::add)),
          () ->
              update.accept(
                  Math.min(1, done.sum() / total),
                  values.size() + " of " + items.size() + " " + noun));
    } finally {
      finish.run();
    }
    return List.copyOf(values.values());
  }
}
