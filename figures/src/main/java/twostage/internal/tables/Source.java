package twostage.internal.tables;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import tech.tablesaw.api.Table;
import twostage.lab.Session;

/**
 * A table that is yet to be computed.
 *
 * @param plan adds its runs to a session's plan
 */
public record Source(Columns columns, Consumer<Session> plan, Function<Session, Table> table) {
  /** Another table from the same runs. */
  Source then(Columns next, UnaryOperator<Table> change) {
    return new Source(next, plan, table.andThen(change));
  }
}
