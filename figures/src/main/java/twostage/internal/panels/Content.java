package twostage.internal.panels;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tech.tablesaw.api.Table;
import twostage.internal.draw.Look;
import twostage.internal.draw.Painter;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.settings.Sweep;

/** A type of panel. */
public interface Content {
  /**
   * A panel, ready to be drawn.
   *
   * @param tables its numbers; the main table is under "", and others under a word for their file
   */
  record Drawing(Painter painter, Map<String, Table> tables) {
    /** A panel with one table. */
    public Drawing(Painter painter, Table table) {
      this(painter, Map.of("", table));
    }
  }

  /** Adds the runs that it needs to the plan. */
  default void plan(Session session) {}

  /** The words of the tables that {@link #draw} will give, so that their files can be planned. */
  default List<String> tables() {
    return List.of("");
  }

  Drawing draw(Session session, Look look);

  /** What it has to say in the figure's caption, if anything. */
  default Optional<Function<Session, String>> remarks() {
    return Optional.empty();
  }

  /** One that is drawn as a single {@code Plot}, over which more can be laid. */
  interface OnePlot extends Content {}

  /** One that shows a measure of a sweep's runs. */
  interface OfMeasure extends Content {
    Sweep sweep();

    Measure measure();

    @Override
    default void plan(Session session) {
      MeasuredRuns.plan(List.of(measure()), session, sweep());
    }
  }

  /** Its height over its width. */
  default double aspect() {
    return 0.68;
  }

  /** Whether it wants the whole width of a page. */
  default boolean isWide() {
    return false;
  }
}
