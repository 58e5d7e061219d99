package twostage.internal.provenance;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonParseException;
import java.io.File;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.Product;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.base.TextFile;
import twostage.internal.output.OutputPlan;
import twostage.internal.store.EntryFormat;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;

/**
 * What made a figure, kept beside it as JSON: enough to repeat any one of its runs.
 *
 * @param sources the SHA-256 of the script, its imports and every input, by path from this file's
 *     folder
 * @param overrides the {@code --set} assignments
 * @param settings those that all the runs share
 * @param unsimulated the other settings of each experiment that is shown without a run, if there
 *     are any
 * @param output what the script calls the thing made, as in "figure overview"; older records have
 *     none
 * @param song for the song command, the part of the sound file that was learned
 */
public record Provenance(
    int format,
    String twostage,
    int numerics,
    String java,
    String engine,
    boolean quick,
    List<String> overrides,
    Map<String, String> sources,
    Map<String, String> settings,
    List<Entry> runs,
    @Nullable List<Map<String, String>> unsimulated,
    @Nullable String output,
    @Nullable Excerpt song) {
  /** How the files' names end. */
  public static final String ENDING = ".provenance.json";

  private static final int FORMAT = 1;
  private static final Gson JSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  /**
   * One run.
   *
   * @param id its key in the store, or "" if its plug-in code cannot be identified
   * @param errors the SHA-256 of its {@code errors.csv}
   * @param settings its seed, and the settings that not all the runs share
   */
  public record Entry(int run, String id, String errors, Map<String, String> settings) {}

  /**
   * A part of a sound, in ms; without {@code toMs}, to its end.
   *
   * @param audioChannel the one that the user chose, if any
   * @param withoutHum false in older records, whose measures took in what lay below the song
   */
  public record Excerpt(
      double fromMs,
      @Nullable Double toMs,
      @Nullable List<String> channels,
      @Nullable Integer audioChannel,
      boolean withoutHum) {}

  /** The record of the runs that a session used. */
  public static Provenance of(
      Map<Path, String> scripts, Session session, String output, @Nullable Excerpt song) {
    Map<String, String> sources = new LinkedHashMap<>();
    scripts.forEach((file, hash) -> sources.put(file.toString(), hash));
    List<Entry> runs = new ArrayList<>();
    Session unchanged = session.withoutOverrides();
    List<Run> used = session.used();
    List<Experiment> predicted = Unsimulated.of(session);
    List<Experiment> all =
        Stream.concat(used.stream().map(Run::experiment), predicted.stream()).toList();
    Map<String, String> shared = new LinkedHashMap<>();
    all.stream().findFirst().ifPresent(first -> shared.putAll(SettingsFile.texts(first)));
    shared.remove(Keys.seed.name());
    for (Experiment e : all) {
      shared.entrySet().retainAll(SettingsFile.texts(e).entrySet());
      e.files()
          .values()
          .forEach(
              file ->
                  sources.computeIfAbsent(file.toString(), name -> Hashes.of(session.input(file))));
    }
    Function<Experiment, Map<String, String>> own =
        e -> {
          Map<String, String> texts = SettingsFile.texts(e);
          texts.keySet().removeAll(shared.keySet());
          return texts;
        };
    for (Run run : used) {
      runs.add(
          new Entry(
              runs.size(),
              run.id().orElse(""),
              Hashes.of(EntryFormat.errors(unchanged.result(run.experiment(), Recording.ERRORS))),
              own.apply(run.experiment())));
    }
    return new Provenance(
        FORMAT,
        Product.version(),
        Session.NUMERICS,
        System.getProperty("java.vendor") + " " + Runtime.version(),
        session.lab().engine().toString(),
        session.overrides().quick(),
        session.overrides().assignments(),
        sources,
        shared,
        runs,
        predicted.isEmpty() ? null : predicted.stream().map(own).toList(),
        output,
        song);
  }

  /** A run's complete settings. */
  public Map<String, String> settingsOf(Entry run) {
    Map<String, String> all = new LinkedHashMap<>(settings);
    all.putAll(run.settings);
    return all;
  }

  /** Reads a record. Its paths come back absolute. */
  public static Provenance read(Path file) {
    try {
      Provenance read = JSON.fromJson(TextFile.read(file), Provenance.class);
      if (read != null && read.format > FORMAT) {
        throw new InputException(
            "%s has format %d, and this twostage reads format %d; use a newer twostage"
                .formatted(TextFile.name(file), read.format, FORMAT));
      }
      if (read == null
          || read.sources == null
          || read.settings == null
          || read.runs == null
          || read.engine == null
          || read.overrides == null
          || read.overrides.contains(null)
          || read.sources.containsValue(null)
          || read.settings.containsValue(null)
          || (read.unsimulated != null && read.unsimulated.contains(null))
          || read.runs.stream()
              .anyMatch(
                  run ->
                      run == null
                          || run.settings == null
                          || run.id == null
                          || run.errors == null
                          || run.settings.containsValue(null))) {
        throw new JsonParseException("parts are missing");
      }
      return read.withPaths(
          path -> file.toAbsolutePath().resolveSibling(path).normalize().toString());
    } catch (JsonParseException | InvalidPathException e) {
      throw new InputException(
          TextFile.name(file)
              + " is not a provenance record: "
              + String.valueOf(e.getMessage())
                  .replaceFirst("^[\\w.]+Exception: ", "")
                  .lines()
                  .findFirst()
                  .orElse(""),
          e);
    }
  }

  /** Writes it, with paths that still hold when the project's folder is moved. */
  public Path write(Path file) {
    Path folder = OutputPlan.destination(file.toAbsolutePath().normalize().resolveSibling(""));
    Provenance relative =
        withPaths(
            path ->
                Objects.equals(folder.getRoot(), Path.of(path).getRoot())
                    ? folder.relativize(Path.of(path)).toString().replace(File.separatorChar, '/')
                    : path);
    return OutputFiles.write(
        file,
        path -> {
          try (Writer out = Files.newBufferedWriter(path)) {
            JSON.toJson(relative, out);
            out.write('\n');
          }
        });
  }

  private Provenance withPaths(UnaryOperator<String> change) {
    Map<String, String> moved = new LinkedHashMap<>();
    sources.forEach((path, hash) -> moved.put(change.apply(path), hash));
    UnaryOperator<Map<String, String>> inSettings =
        given -> {
          Map<String, String> copy = new LinkedHashMap<>(given);
          copy.replaceAll((key, value) -> sources.containsKey(value) ? change.apply(value) : value);
          return copy;
        };
    List<Entry> changed =
        runs.stream()
            .map(run -> new Entry(run.run, run.id, run.errors, inSettings.apply(run.settings)))
            .toList();
    return new Provenance(
        format,
        twostage,
        numerics,
        java,
        engine,
        quick,
        overrides,
        moved,
        inSettings.apply(settings),
        changed,
        unsimulated == null ? null : unsimulated.stream().map(inSettings).toList(),
        output,
        song);
  }
}
