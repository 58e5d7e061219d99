package twostage.internal.runs;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.Product;
import twostage.base.Hashes;
import twostage.base.TextFile;
import twostage.figures.Study;
import twostage.internal.provenance.Provenance;
import twostage.internal.store.EntryFormat;
import twostage.internal.work.CommandFailure;
import twostage.lab.Engine;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;
import twostage.song.Song;

/** One run of a provenance record, to be made again. */
public final class Repeat {
  private final Path file;
  private final Provenance record;
  private final Study.Loader scripts;
  private final int number;
  private final Provenance.Entry entry;

  /**
   * Reads a record. {@code run} may be null if it has only one; plug-in code comes from {@code
   * scripts}.
   */
  public Repeat(Path file, @Nullable Integer run, Study.Loader scripts) {
    this.scripts = scripts;
    this.file = file;
    record = Provenance.read(file);
    int count = record.runs().size();
    if (run == null ? count != 1 : run < 0 || run >= count) {
      throw new InputException(
          TextFile.name(file)
              + (count == 0
                  ? " records no run"
                  : " records runs 0 to " + (count - 1) + "; pick one with --run"));
    }
    number = run == null ? 0 : run;
    entry = record.runs().get(number);
  }

  List<Path> sources() {
    return record.sources().keySet().stream().map(Path::of).toList();
  }

  Engine engine() {
    return record.engine().equals(Engine.PLAIN.toString()) ? Engine.PLAIN : Engine.FAST;
  }

  /** From the settings alone, unless some of them are code; that is in the script or the song. */
  public Experiment experiment() {
    Map<String, String> settings = record.settingsOf(entry);
    settings.values().forEach(this::requireUnchanged);
    if (!settings.containsValue(SettingsFile.FUNCTION)) {
      return SettingsFile.of(settings, TextFile.name(file));
    }
    Path source =
        sources().stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file) + " names no script for its plug-in code"));
    return source.toString().endsWith(".exp.kts")
        ? declared(source, settings)
        : sung(source, settings);
  }

  private Experiment sung(Path sound, Map<String, String> settings) {
    requireUnchanged(sound.toString());
    Song song =
        SongRun.song(
            sound,
            Objects.requireNonNullElse(
                record.song(), new Provenance.Excerpt(0, null, null, null, false)));
    Map<String, String> others = new LinkedHashMap<>(settings);
    others.remove(Keys.program.target.name());
    Experiment recorded = SettingsFile.of(others, TextFile.name(file));
    Experiment learner =
        recorded.with(
            Keys.program.target,
            recorded
                .find(Keys.learner)
                .map(song::experiment)
                .orElseGet(song::experiment)
                .get(Keys.program.target));
    Session session = Session.in(lab());
    session.plan(learner, Recording.ERRORS);
    if (record.song() == null && !session.planned().get(0).id().orElse("").equals(entry.id())) {
      throw new InputException(
          "%s does not say which part of %s was learned; repeat it with 'twostage song' and the same --from and --to"
              .formatted(TextFile.name(file), TextFile.name(sound)));
    }
    return learner;
  }

  private Lab lab() {
    return Lab.standard().withEngine(engine()).withoutStore();
  }

  /**
   * Code that has a key is found by it. Other code is found by its place among the output's runs of
   * the same settings, which holds only while the script is as it was.
   */
  private Experiment declared(Path script, Map<String, String> settings) {
    Session session = Session.in(lab(), new Overrides(assignments(settings), record.quick()));
    planOutput(scripts.load(script), session);
    List<Run> alike =
        session.planned().stream().filter(run -> isRecordedAs(run.experiment(), settings)).toList();
    Optional<Run> same =
        alike.stream().filter(run -> run.id().equals(Optional.of(entry.id()))).findFirst();
    if (same.isPresent()) {
      return same.get().experiment();
    }
    if (entry.id().isEmpty()) {
      record.sources().keySet().forEach(this::requireUnchanged);
    }
    int place =
        (int)
            record.runs().stream()
                .limit(number)
                .filter(run -> run.settings().equals(entry.settings()))
                .count();
    // An earlier version may have made another key for the same code; then the errors must vouch
    // for it.
    if (place < alike.size()
        && (entry.id().isEmpty()
            || matches(lab().run(alike.get(place).experiment(), Recording.ERRORS)))) {
      return alike.get(place).experiment();
    }
    throw new InputException(
        "%s: run %d has plug-in code, and %s no longer declares it as it was, or its result is one that CHANGELOG.md lists as corrected"
            .formatted(TextFile.name(file), number, TextFile.name(script)));
  }

  /** A record lacks the settings that were added after it, which then were at their defaults. */
  private static boolean isRecordedAs(Experiment e, Map<String, String> settings) {
    Map<String, String> texts = SettingsFile.texts(e);
    e.values()
        .forEach(
            (key, value) -> {
              if (!settings.containsKey(key.name())
                  && key.defaultIn(e.model()).equals(Optional.of(value))) {
                texts.remove(key.name());
              }
            });
    return texts.equals(settings);
  }

  /**
   * A file's path was given from the working directory of that time; the settings have it whole.
   */
  private List<String> assignments(Map<String, String> settings) {
    List<Key<?>> keys = new Overrides(record.overrides(), false).keys();
    return IntStream.range(0, keys.size())
        .mapToObj(
            k -> {
              String value = settings.getOrDefault(keys.get(k).name(), "");
              return record.sources().containsKey(value)
                  ? keys.get(k) + "=" + value
                  : record.overrides().get(k);
            })
        .toList();
  }

  private void planOutput(Study study, Session session) {
    String stem = String.valueOf(file.getFileName()).replace(Provenance.ENDING, "");
    BiPredicate<String, String> recorded =
        (kind, name) ->
            record.output() == null ? name.equals(stem) : record.output().equals(kind + " " + name);
    study.figures().stream()
        .filter(f -> recorded.test("figure", f.name()))
        .forEach(f -> f.plan(session));
    study.videos().stream()
        .filter(v -> recorded.test("video", v.name()))
        .forEach(v -> v.plan(session));
    if (session.planned().isEmpty()) {
      Map<String, Object> values = new LinkedHashMap<>(study.values());
      values.keySet().removeIf(name -> !recorded.test("val", name));
      (values.isEmpty()
              ? study
              : new Study(study.sources(), values, List.of(), List.of(), List.of(), Map.of()))
          .plan(session);
    }
  }

  private void requireUnchanged(String value) {
    String hash = record.sources().get(value);
    if (hash != null && !Hashes.ofFile(Path.of(value)).equals(hash)) {
      throw new InputException(
          "%s has changed since %s was written; restore the file with SHA-256 %s"
              .formatted(TextFile.name(Path.of(value)), TextFile.name(file), hash));
    }
  }

  private boolean matches(Result result) {
    return Hashes.of(EntryFormat.errors(result)).equals(entry.errors());
  }

  /** Fails unless a result has the recorded errors. */
  public void verify(Result result) {
    if (!matches(result)) {
      throw new CommandFailure(
          "errors.csv differs from the record"
              + (record.numerics() != Session.NUMERICS
                  ? ", which twostage %s made with numerics %d; this is %s with numerics %d"
                      .formatted(
                          record.twostage(), record.numerics(), Product.version(), Session.NUMERICS)
                  : result.experiment().plugIns().isEmpty()
                      ? ", though the settings and numerics are the same. Was the record edited, or is it a result that CHANGELOG.md lists as corrected?"
                      : ". Its plug-in code does not give the same numbers each time: it may draw random numbers, keep count or read a file."));
    }
  }
}
