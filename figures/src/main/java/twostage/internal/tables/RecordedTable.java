package twostage.internal.tables;

import tech.tablesaw.api.Table;
import twostage.results.Recording;
import twostage.results.Result;

/** One recording of a run as a tidy table. */
interface RecordedTable {
  static RecordedTable of(Recording recording) {
    return recording.selections().isEmpty() && recording.states().size() == 1
        ? new StateTable(recording.states().keySet().iterator().next())
        : new SignalTable(recording);
  }

  Table of(Result run);

  Columns addTo(Columns before);

  double rows(Result run);
}
