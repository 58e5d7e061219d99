package twostage.figures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.ScriptLines;
import twostage.base.TextFile;
import twostage.internal.output.FileNames;
import twostage.internal.output.OutputPlan;
import twostage.internal.provenance.Provenance;
import twostage.internal.study.OutputWriter;
import twostage.internal.study.PlannedOutput;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.score.Benchmark;
import twostage.settings.Experiment;
import twostage.settings.Sweep;

/**
 * What a script declares.
 *
 * @param sources the script, then what it imports and reads, each with its SHA-256
 * @param values its top-level experiments, sweeps and declared work, by name, and then its learners
 *     and benchmarks
 * @param tables those that it exports, by the names of their files
 */
public record Study(
    Map<Path, String> sources,
    Map<String, Object> values,
    List<Figure> figures,
    List<Video> videos,
    List<Claim> claims,
    Map<String, Data> tables) {

  /** Loads scripts. The shell is handed one, and so needs no Kotlin itself. */
  @FunctionalInterface
  public interface Loader {
    /** Compiles and evaluates a script; nothing is simulated. */
    Study load(Path script);
  }

  /** Copies the collections, and refuses two outputs of one name. */
  public Study {
    sources = Collections.unmodifiableMap(new LinkedHashMap<>(sources));
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    figures = List.copyOf(figures);
    videos = List.copyOf(videos);
    claims = List.copyOf(claims);
    tables.keySet().forEach(name -> FileNames.withoutEnding("a table's name", name, "\\.csv"));
    tables = Collections.unmodifiableMap(new LinkedHashMap<>(tables));
    Set<String> files = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (String file :
        Stream.concat(
                figures.stream().map(f -> f.name() + ".png"),
                videos.stream().map(v -> v.name() + ".mp4"))
            .toList()) {
      if (!files.add(file)) {
        throw new InputException("two outputs would be written to " + file + "; rename one");
      }
    }
  }

  /** The same, with one more file among its sources. */
  public Study withSource(Path file) {
    Map<Path, String> more = new LinkedHashMap<>(sources);
    more.put(file.toAbsolutePath().normalize(), Hashes.ofFile(file));
    return new Study(more, values, figures, videos, claims, tables);
  }

  /** The script's file. */
  public Path script() {
    return sources.keySet().iterator().next();
  }

  /** The experiment that the script calls {@code name}. */
  public Experiment experiment(String name) {
    return value(name, Experiment.class);
  }

  /** The sweep that the script calls {@code name}. */
  public Sweep sweep(String name) {
    return value(name, Sweep.class);
  }

  /** The learners that the script defines. */
  public List<Learner> learners() {
    return values.values().stream()
        .filter(Learner.class::isInstance)
        .map(Learner.class::cast)
        .toList();
  }

  /** The figure of this name. */
  public Figure figure(String name) {
    return figures.stream()
        .filter(f -> f.name().equals(name))
        .findFirst()
        .orElseThrow(() -> missing("figure", name, figures.stream().map(Figure::name)));
  }

  private <T> T value(String name, Class<T> type) {
    return Optional.ofNullable(values.get(name))
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(
            () ->
                missing(
                    type.getSimpleName().toLowerCase(Locale.ROOT),
                    name,
                    values.keySet().stream().filter(n -> type.isInstance(values.get(n)))));
  }

  private InputException missing(String kind, String name, Stream<String> known) {
    return new InputException(
        "%s has no %s '%s'; it has: %s"
            .formatted(
                TextFile.name(script()), kind, name, known.collect(Collectors.joining(", "))));
  }

  /** The names of the files that it is written to. */
  public List<String> files() {
    return pieces().stream()
        .flatMap(piece -> Stream.concat(piece.files().stream(), Stream.of(piece.record())))
        .toList();
  }

  OutputWriter.Order order() {
    return new OutputWriter.Order(sources, values.values(), pieces());
  }

  private List<PlannedOutput> pieces() {
    List<PlannedOutput> pieces = new ArrayList<>();
    for (Figure figure : figures) {
      pieces.add(
          new PlannedOutput(
              "figure " + figure.name(),
              figure.files(),
              figure.name() + Provenance.ENDING,
              figure::plan,
              (session, folder) -> figure.draw(session).write(folder)));
    }
    for (Video video : videos) {
      String file = video.name() + ".mp4";
      boolean shared =
          figures.stream().anyMatch(figure -> figure.name().equalsIgnoreCase(video.name()));
      pieces.add(
          new PlannedOutput(
              "video " + video.name(),
              List.of(file),
              (shared ? file : video.name()) + Provenance.ENDING,
              video::plan,
              (session, folder) -> List.of(video.write(session, folder))));
    }
    tables.forEach(
        (name, data) ->
            pieces.add(
                PlannedOutput.exported(
                    name,
                    figures.stream().anyMatch(figure -> figure.name().equalsIgnoreCase(name)),
                    data.source.plan(),
                    session -> table(name, data, session))));
    // Without figures, videos, tables or claims, a script's values are what it asks for.
    if (pieces.isEmpty() && claims.isEmpty()) {
      values.forEach(
          (name, value) -> {
            if (!(value instanceof Learner || value instanceof Benchmark)) {
              pieces.add(PlannedOutput.table(name, value));
            }
          });
    }
    return pieces;
  }

  private Table table(String name, Data data, Session session) {
    try {
      return data.source.table().apply(session);
    } catch (InputException e) {
      throw ScriptLines.placed(e, TextFile.name(script()) + ", table " + name);
    }
  }

  /** Checks everything that it will run, and adds that to a session's plan. */
  public void plan(Session session) {
    try {
      if (values.isEmpty()
          && figures.isEmpty()
          && videos.isEmpty()
          && claims.isEmpty()
          && tables.isEmpty()) {
        throw new InputException(
            "it declares no experiment, figure or claim; 'twostage new NAME' writes an example");
      }
      OutputPlan names = new OutputPlan(Path.of(""));
      List<PlannedOutput> pieces = pieces();
      pieces.forEach(piece -> piece.plan().accept(session));
      claims.forEach(claim -> claim.plan(session));
      pieces.forEach(piece -> piece.addTo(names));
      names.checkNames();
    } catch (InputException e) {
      throw ScriptLines.placed(e, TextFile.name(script()));
    }
  }

  @Override
  public String toString() {
    return "%s: values %s, figures %s"
        .formatted(
            TextFile.name(script()), values.keySet(), figures.stream().map(Figure::name).toList());
  }
}
