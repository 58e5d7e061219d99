package twostage.internal.tables;

import tech.tablesaw.api.Table;
import twostage.results.Matrix;
import twostage.results.Result;

/** One recorded state of a learner, with a row for each number. */
record StateTable(String name) implements RecordedTable {
  @Override
  public Columns addTo(Columns before) {
    return before
        .withKey(Columns.RENDITION, "Rendition")
        .withKey("index", "Index")
        .withValue("value", name);
  }

  @Override
  public double rows(Result run) {
    return run.recordedState(name).values().stream().mapToDouble(Matrix::columns).sum();
  }

  @Override
  public Table of(Result run) {
    return run.state(name);
  }
}
