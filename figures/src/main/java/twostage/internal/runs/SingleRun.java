package twostage.internal.runs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.figures.Panels;
import twostage.internal.files.Csv;
import twostage.internal.output.OutputPlan;
import twostage.internal.store.EntryFormat;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Renditions;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.score.CandidateFile;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;

/**
 * One run, written as CSV files with the settings that repeat it.
 *
 * @param extra what to write besides the errors, the last output and the weights
 * @param repeat the record that it is to reproduce, if any
 */
public record SingleRun(
    Path source, Experiment experiment, Recording extra, @Nullable Repeat repeat) {
  private static final String SETTINGS = "settings.properties";

  /** The session to make it in. */
  public Session session(Lab lab) {
    return Session.in((repeat == null ? lab : lab.withEngine(repeat.engine())));
  }

  /** Checks it, and adds it to a session's plan. */
  public void plan(Session session) {
    extra
        .selections()
        .forEach((signal, selection) -> requireWithinRun(signal.fileName(), selection));
    extra
        .states()
        .forEach((name, selection) -> requireWithinRun(Recording.STATE + name, selection));
    session.plan(experiment, Lab.usual(experiment).and(extra));
  }

  private void requireWithinRun(String name, Selection selection) {
    try {
      selection.renditions().forEach(r -> Renditions.within(r, experiment.totalRenditions()));
    } catch (InputException e) {
      throw e.at("--record " + name);
    }
  }

  /** Refuses a folder in which an output would replace an input. */
  public void check(Session session, Path folder) {
    outputs(session, folder).check();
  }

  /** The files that repeat the run: its complete settings, and copies of what they name. */
  private Map<String, byte[]> copies(Session session) {
    Map<Key<?>, String> names = new HashMap<>();
    Map<String, byte[]> copies = new TreeMap<>();
    experiment
        .files()
        .forEach(
            (key, file) -> {
              String name = "inputs/" + key.name().replaceAll("[^\\w.]", "_") + ".csv";
              names.put(key, name);
              copies.put(name, session.input(file));
            });
    String fit = source.toString().endsWith(".properties") ? CandidateFile.notes(source) : "";
    copies.put(SETTINGS, (fit + SettingsFile.text(experiment, names)).getBytes(UTF_8));
    return copies;
  }

  private OutputPlan outputs(Session session, Path folder) {
    OutputPlan outputs =
        new OutputPlan(folder)
            .reads(List.of(source))
            .reads(repeat == null ? List.of() : repeat.sources())
            .reads(experiment.files().values())
            .writes("the run", List.of("errors.csv", "learning-curve.png"))
            .writes("the run", tables().keySet());
    copies(session).forEach((name, bytes) -> outputs.writes("the run", name, bytes));
    return outputs;
  }

  /** Makes the run, and writes its files. */
  public Written write(Session session, Path folder) {
    plan(session);
    Map<String, byte[]> known = copies(session);
    OutputPlan outputs = outputs(session, folder);
    outputs.prepare(session.lab().progress());
    warmUp();

    Result result = session.result(experiment, Lab.usual(experiment).and(extra));
    return new Written(
        result,
        outputs.write(
            known.values().stream().map(Hashes::of).toList() + EntryFormat.errors(result),
            session.lab().progress(),
            drafts -> write(result, known, session, drafts)));
  }

  private List<Path> write(Result result, Map<String, byte[]> known, Session session, Path folder) {
    List<Path> files = new ArrayList<>();
    files.add(OutputFiles.write(folder.resolve("errors.csv"), EntryFormat.errors(result)));
    known.forEach((name, bytes) -> files.add(OutputFiles.write(folder.resolve(name), bytes)));
    tables()
        .forEach((name, table) -> files.add(Csv.write(folder.resolve(name), table.apply(result))));
    files.add(
        OutputFiles.write(
            folder.resolve("learning-curve.png"),
            Panels.learningCurve(experiment, Panels.inset(0))
                .figure("learning-curve")
                .draw(session)
                .png(300)));
    return files;
  }

  /** A signal of the last rendition alone has no rendition column; spikes always have one. */
  private Map<String, Function<Result, Table>> tables() {
    Map<String, Function<Result, Table>> tables = new TreeMap<>();
    for (Recording recording : List.of(extra, Lab.usual(experiment))) {
      recording
          .selections()
          .forEach(
              (signal, selection) -> {
                boolean listed = signal.isSpikes() || signal == Signal.SYNAPSES;
                int usual = signal == Signal.STARTING_WEIGHTS ? 0 : Selection.LAST;
                boolean lastOnly =
                    selection.equals(
                        new Selection(
                            0,
                            List.of(usual),
                            Lab.USUAL.selections().containsKey(signal)
                                ? List.of()
                                : selection.neurons()));
                tables.put(
                    signal.fileName() + (listed || lastOnly ? "" : "_by_rendition") + ".csv",
                    result -> {
                      Table table =
                          result.only(Recording.ERRORS.and(signal, selection)).table(signal);
                      if (table.containsColumn("weight")) {
                        // The files are laid out as weights.initial is, which needs no zeros.
                        table = table.dropWhere(table.doubleColumn("weight").isEqualTo(0));
                      }
                      return lastOnly && !listed ? table.removeColumns("rendition") : table;
                    });
              });
    }
    extra
        .states()
        .forEach(
            (name, selection) ->
                tables.put(
                    "state_" + name + ".csv",
                    result -> result.only(Recording.ERRORS.andState(name, selection)).state(name)));
    if (!Lab.usual(experiment).states().isEmpty()) {
      tables.put("state.csv", SingleRun::lastState);
    }
    if (Stream.of(Keys.window.channel, Keys.window.from, Keys.window.to)
        .anyMatch(
            key ->
                experiment.values().keySet().stream()
                    .anyMatch(given -> given.declared().equals(key)))) {
      tables.put("window.csv", result -> result.table(Signal.WINDOW));
    }
    if (!experiment.probes().isEmpty()) {
      tables.put("probes.csv", result -> result.table(Signal.PROBES));
    }
    return tables;
  }

  /** All that a learner has after its last rendition. */
  private static Table lastState(Result result) {
    Result last = result.only(Lab.usual(result.experiment()));
    return last.recording().states().keySet().stream()
        .map(
            name -> {
              Table rows = last.state(name);
              return rows.replaceColumn(
                  "rendition",
                  StringColumn.create("state", Collections.nCopies(rows.rowCount(), name)));
            })
        .reduce(Table::append)
        .orElseThrow();
  }

  /**
   * Starts loading the libraries behind tables and pictures, which takes as long as a short run.
   */
  public static void warmUp() {
    CompletableFuture<Void> unused =
        CompletableFuture.runAsync(
            () ->
                Panels.lines(Table.create("", DoubleColumn.create("x", 0, 1)), "x", "x")
                    .figure("x")
                    .draw(Lab.standard().withoutStore())
                    .png(8));
  }
}
