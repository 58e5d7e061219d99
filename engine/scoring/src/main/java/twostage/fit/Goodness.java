package twostage.fit;

import java.util.Collections;
import java.util.List;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.base.Numbers;

/**
 * How well a fit did, on model birds that its search never saw.
 *
 * @param before with {@code after}, the distance from the data at the start and at the end: for
 *     benchmarks the sum of the squared scores, and for a curve the root mean square, in the
 *     curve's unit
 * @param score the root mean square distance at the end, in errors of the data. Near 1 is as good
 *     as chance allows
 * @param birds how many model birds the search needed
 * @param converged whether it stopped because nothing more was to be gained
 */
public record Goodness(
    double before, double after, double score, int birds, int evaluations, boolean converged) {
  /** A fit's table: a row for each value, with these numbers beside it. */
  Table beside(List<FittedValue> values, String distance) {
    int rows = values.size();
    return FittedValue.table(values)
        .addColumns(
            DoubleColumn.create(distance + "_before", Collections.nCopies(rows, before)),
            DoubleColumn.create(distance, Collections.nCopies(rows, after)),
            DoubleColumn.create("score", Collections.nCopies(rows, score)),
            BooleanColumn.create("converged", Collections.nCopies(rows, converged)));
  }

  /** In words, given what its distance is called. */
  public String told(String distance) {
    return "on new birds, %s went from %s to %s (%d evaluations of %d birds%s)"
        .formatted(
            distance,
            Numbers.brief(before),
            Numbers.brief(after),
            evaluations,
            birds,
            converged ? "" : "; not converged, so allow more evaluations");
  }
}
