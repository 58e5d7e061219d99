package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.figures.Panels;
import twostage.internal.io.Csv;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.TextFile;
import twostage.internal.store.EntryFormat;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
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
record SingleRun(Path source, Experiment experiment, Recording extra, @Nullable Repeat repeat)
    implements Work {
  private static final String SETTINGS = "settings.properties";

  @Override
  public Session session(Lab lab) {
    return (repeat == null ? lab : lab.withEngine(repeat.engine())).session();
  }

  @Override
  public void plan(Session session) {
    int renditions = experiment.get(Keys.renditions);
    extra
        .selections()
        .forEach(
            (signal, selection) ->
                selection.renditions().stream()
                    .filter(r -> r >= renditions || r < -renditions)
                    .findFirst()
                    .ifPresent(
                        r -> {
                          throw new InputException(
                              "--record %s: there is no rendition %d; they run from 0 to %d"
                                  .formatted(signal.fileName(), r, renditions - 1));
                        }));
    session.plan(experiment, Lab.USUAL.and(extra));
  }

  @Override
  public int carryOut(Session session, Path folder) {
    plan(session);
    Map<Key<?>, String> copies = new HashMap<>();
    experiment.files().keySet().forEach(key -> copies.put(key, "inputs/" + key + ".csv"));
    Map<String, byte[]> known =
        new TreeMap<>(Map.of(SETTINGS, SettingsFile.text(experiment, copies).getBytes(UTF_8)));
    experiment
        .files()
        .forEach((key, file) -> known.put(copies.getOrDefault(key, ""), session.input(file)));
    Map<String, Function<Result, Table>> tables = tables();
    protectInputs(session, folder, known, tables.keySet());
    OutputFiles.prepare(folder);
    // The libraries behind tables and pictures take as long to start as a short run takes.
    CompletableFuture<Void> unused =
        CompletableFuture.runAsync(
            () ->
                Panels.lines(Table.create("", DoubleColumn.create("x", 0, 1)), "x", "x")
                    .figure("x")
                    .draw(session.lab().withoutStore().session())
                    .png(8));

    Result result = session.result(experiment, Lab.USUAL.and(extra));
    List<Path> files = new ArrayList<>();
    files.add(OutputFiles.write(folder.resolve("errors.csv"), EntryFormat.errors(result)));
    known.forEach((name, bytes) -> files.add(OutputFiles.write(folder.resolve(name), bytes)));
    tables.forEach(
        (name, table) -> files.add(Csv.write(folder.resolve(name), table.apply(result))));
    files.add(
        OutputFiles.write(
            folder.resolve("learning-curve.png"),
            Panels.learningCurve(experiment, Panels.inset(0))
                .figure("learning-curve")
                .draw(session)
                .png(300)));
    Main.list(files);
    System.out.println(result);
    Work.summarize(session);
    if (repeat != null) {
      repeat.verify(result);
    }
    return 0;
  }

  /** A signal of the last rendition alone has no rendition column; spikes always have one. */
  private Map<String, Function<Result, Table>> tables() {
    Map<String, Function<Result, Table>> tables = new TreeMap<>();
    for (Recording recording : List.of(extra, Lab.USUAL)) {
      recording
          .selections()
          .forEach(
              (signal, selection) -> {
                boolean listed = signal.isSpikes() || signal == Signal.SYNAPSES;
                boolean lastOnly =
                    selection.equals(
                        new Selection(
                            0,
                            List.of(Selection.LAST),
                            Lab.USUAL.selections().containsKey(signal)
                                ? List.of()
                                : selection.neurons()));
                tables.put(
                    signal.fileName() + (listed || lastOnly ? "" : "_by_rendition") + ".csv",
                    result -> {
                      Table table =
                          result.only(Recording.ERRORS.and(signal, selection)).table(signal);
                      return lastOnly && !listed ? table.removeColumns("rendition") : table;
                    });
              });
    }
    return tables;
  }

  private void protectInputs(
      Session session, Path folder, Map<String, byte[]> known, Set<String> tables) {
    for (Path input :
        Stream.concat(Stream.of(source), experiment.files().values().stream()).toList()) {
      for (String name :
          Stream.of(known.keySet(), tables, Set.of("errors.csv")).flatMap(Set::stream).toList()) {
        if (OutputFiles.isSame(input, folder.resolve(name))
            && !Arrays.equals(known.get(name), session.input(input))) {
          throw new InputException(
              "--out %s would overwrite %s, which this run reads; choose another folder"
                  .formatted(folder, TextFile.name(input)));
        }
      }
    }
  }
}
