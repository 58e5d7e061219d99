package twostage.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Numbers;

/**
 * What a {@link Comparison} found.
 *
 * @param parts what was left out, such as "benchmarks"
 * @param fits each model's fit to all the benchmarks; none for a curve
 * @param stuck the models whose search did not find their best fit
 */
public record Compared(
    List<Row> rows,
    List<Difference> differences,
    String parts,
    List<ScoreFit.Found> fits,
    List<String> stuck) {
  /** The verdict where neither model is shown to be better. */
  public static final String CANNOT_TELL = "cannot tell";

  /**
   * One model's scores on one benchmark, when it was fitted to all and when that one was left out.
   * NaN if it failed.
   */
  public record Row(
      String model, int parameters, String benchmark, double fitted, double leftOut) {}

  /**
   * How two models differ on the data that were left out.
   *
   * @param difference the mean of ln(1 + score) for a, less that for b. Below 0, a is the better
   * @param low with {@code high}, its 95% interval
   * @param fair whether the search found the best fit of the model that is behind
   */
  public record Difference(
      String a,
      String b,
      int benchmarks,
      double difference,
      double low,
      double high,
      boolean fair) {
    /** The better model's name, or "cannot tell". */
    public String verdict() {
      return !fair ? CANNOT_TELL : high < 0 ? a : low > 0 ? b : CANNOT_TELL;
    }
  }

  /** Copies the lists. */
  public Compared {
    rows = List.copyOf(rows);
    differences = List.copyOf(differences);
    fits = List.copyOf(fits);
    stuck = List.copyOf(stuck);
  }

  /** The models' names. */
  public List<String> models() {
    return rows.stream().map(Row::model).distinct().toList();
  }

  /** Whether one model is shown to predict better than another. */
  public boolean isBetter(String model, String other) {
    if (model.equals(other) || !models().containsAll(List.of(model, other))) {
      throw new InputException(
          "give two of the models that were compared: " + String.join(", ", models()));
    }
    return differences.stream()
        .anyMatch(
            one ->
                Set.of(one.a, one.b).equals(Set.of(model, other)) && one.verdict().equals(model));
  }

  /** As {@code comparison.csv}. */
  public Table table() {
    return Table.create(
        "comparison",
        StringColumn.create("learner", rows.stream().map(Row::model)),
        IntColumn.create("parameters", rows.stream().mapToInt(Row::parameters)),
        StringColumn.create("benchmark", rows.stream().map(Row::benchmark)),
        DoubleColumn.create("fitted_score", rows.stream().mapToDouble(Row::fitted)),
        DoubleColumn.create("left_out_score", rows.stream().mapToDouble(Row::leftOut)));
  }

  /** As {@code differences.csv}. */
  public Table differenceTable() {
    return Table.create(
        "differences",
        StringColumn.create("a", differences.stream().map(Difference::a)),
        StringColumn.create("b", differences.stream().map(Difference::b)),
        IntColumn.create("benchmarks", differences.stream().mapToInt(Difference::benchmarks)),
        DoubleColumn.create("difference", differences.stream().mapToDouble(Difference::difference)),
        DoubleColumn.create("low", differences.stream().mapToDouble(Difference::low)),
        DoubleColumn.create("high", differences.stream().mapToDouble(Difference::high)),
        StringColumn.create("verdict", differences.stream().map(Difference::verdict)));
  }

  /** The sum of a model's differences from the others. */
  private double behind(String model) {
    return differences.stream()
        .mapToDouble(
            one -> one.a.equals(model) ? one.difference : one.b.equals(model) ? -one.difference : 0)
        .sum();
  }

  /**
   * The answer in one sentence. Of more than two models, it sets the foremost against the others.
   */
  @Override
  public String toString() {
    Difference first = differences.get(0);
    String best = Collections.min(models(), Comparator.comparingDouble(this::behind));
    Map<Boolean, List<String>> others =
        models().stream()
            .filter(one -> !one.equals(best))
            .collect(Collectors.partitioningBy(one -> isBetter(best, one)));
    List<String> beaten = Objects.requireNonNull(others.get(true));
    List<String> level = Objects.requireNonNull(others.get(false));

    return "On %d %s, each left out of the fit in turn, %s%s%s."
        .formatted(
            first.benchmarks,
            parts,
            beaten.isEmpty()
                ? "we cannot tell whether %s or %s predicts better"
                    .formatted(best, String.join(" or ", level))
                : "%s predicts better than %s".formatted(best, String.join(" and ", beaten))
                    + (level.isEmpty()
                        ? ""
                        : ", and we cannot tell it from " + String.join(" or ", level)),
            differences.size() > 1
                ? ""
                : " (%s less %s: %s, 95%% interval %s to %s)"
                    .formatted(
                        first.a,
                        first.b,
                        Numbers.significant(first.difference, 2),
                        Numbers.significant(first.low, 2),
                        Numbers.significant(first.high, 2)),
            stuck.isEmpty()
                ? ""
                : "; the search did not find the best fit of %s, which therefore cannot lose, so allow more evaluations or starts"
                    .formatted(String.join(" and ", stuck)));
  }
}
