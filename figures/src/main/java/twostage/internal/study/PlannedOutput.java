package twostage.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import tech.tablesaw.api.Table;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.SweepResult;
import twostage.score.DeclaredWork;
import twostage.settings.Keys;
import twostage.settings.Runs;
import twostage.settings.Sweep;
import twostage.settings.Target;

/**
 * One of a study's figures, videos or tables, which has a provenance record of its own.
 *
 * @param what its kind and name, as in "figure overview"
 * @param files the names of what {@code write} writes to a folder
 * @param record the name of its provenance file
 */
public record PlannedOutput(
    String what,
    List<String> files,
    String record,
    Consumer<Session> plan,
    BiFunction<Session, Path, List<Path>> write) {

  /** The table of a script's experiment, sweep or declared work. */
  public static PlannedOutput table(String name, Object value) {
    if (value instanceof DeclaredWork<?> work) {
      return ofWork(name, work);
    }
    Sweep sweep = ((Runs) value).asSweep();
    return table(
        name,
        session -> session.plan(sweep, Recording.ERRORS),
        session -> {
          SweepResult all = session.results(sweep, Recording.ERRORS);
          return all.results().size() == 1 ? all.results().get(0).errors() : all.table();
        });
  }

  private static <R> PlannedOutput ofWork(String name, DeclaredWork<R> work) {
    return table(name, work::plan, session -> work.table(Once.result(work, session)));
  }

  private static PlannedOutput table(
      String name, Consumer<Session> plan, Function<Session, Table> table) {
    return csv("val " + name, name, name + Provenance.ENDING, plan, table);
  }

  /** A table that a script exports, perhaps under the name of one of its figures. */
  public static PlannedOutput exported(
      String name, boolean sharesName, Consumer<Session> plan, Function<Session, Table> table) {
    return csv(
        "table " + name, name, name + (sharesName ? ".csv" : "") + Provenance.ENDING, plan, table);
  }

  private static PlannedOutput csv(
      String what,
      String name,
      String record,
      Consumer<Session> plan,
      Function<Session, Table> table) {
    return new PlannedOutput(
        what,
        List.of(name + ".csv"),
        record,
        plan,
        (session, folder) ->
            List.of(Csv.write(folder.resolve(name + ".csv"), table.apply(session))));
  }

  /** Whether both models were used with the target smooth, which is another song in each. */
  public static boolean comparesTwoSongs(Session session) {
    return session.used().stream()
            .map(Run::experiment)
            .filter(e -> e.get(Keys.program.target) == Target.SMOOTH)
            .map(e -> e.model().smooth())
            .distinct()
            .count()
        > 1;
  }

  /** Adds its files to a plan. */
  public void addTo(OutputPlan outputs) {
    outputs.writes(what, files).writes(what, List.of(record));
  }
}
