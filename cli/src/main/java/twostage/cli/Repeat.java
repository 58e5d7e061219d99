package twostage.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.Product;
import twostage.dsl.ScriptHost;
import twostage.internal.io.Hashes;
import twostage.internal.io.TextFile;
import twostage.internal.provenance.Provenance;
import twostage.internal.store.EntryFormat;
import twostage.internal.store.RunKey;
import twostage.lab.Engine;
import twostage.lab.Lab;
import twostage.lab.Overrides;
import twostage.lab.Run;
import twostage.lab.Session;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.SettingsFile;

/** One run of a provenance record, to be made again. */
final class Repeat {
  private final Path file;
  private final Provenance record;
  private final Provenance.Entry entry;

  Repeat(Path file, @Nullable Integer run) {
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
    entry = record.runs().get(run == null ? 0 : run);
  }

  List<Path> sources() {
    return record.sources().keySet().stream().map(Path::of).toList();
  }

  Engine engine() {
    return record.engine().equals(Engine.PLAIN.toString()) ? Engine.PLAIN : Engine.FAST;
  }

  /** From the settings alone, unless some of them are code; that is in the script. */
  Experiment experiment() {
    Map<String, String> settings = record.settingsOf(entry);
    settings.values().forEach(this::requireUnchanged);
    if (!settings.containsValue(SettingsFile.FUNCTION)) {
      return SettingsFile.of(settings, TextFile.name(file));
    }
    Session session =
        Lab.standard()
            .withEngine(engine())
            .withoutStore()
            .session(new Overrides(record.overrides(), record.quick()));
    Path script = Path.of(record.sources().keySet().iterator().next());
    if (!script.toString().endsWith(".exp.kts")) {
      throw new InputException(
          "%s was made from %s and not from a script; repeat it with the same command"
              .formatted(TextFile.name(file), TextFile.name(script)));
    }
    new ScriptHost().load(script).plan(session);
    return session.planned().stream()
        .filter(
            run ->
                run.id().orElse("").equals(entry.id())
                    && SettingsFile.texts(run.experiment()).equals(settings))
        .map(Run::experiment)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "%s: run %d has plug-in code, and %s no longer declares it as it was"
                        .formatted(TextFile.name(file), entry.run(), TextFile.name(script))));
  }

  private void requireUnchanged(String value) {
    String hash = record.sources().get(value);
    if (hash != null && !Hashes.ofFile(Path.of(value)).equals(hash)) {
      throw new InputException(
          "%s has changed since %s was written; restore the file with SHA-256 %s"
              .formatted(TextFile.name(Path.of(value)), TextFile.name(file), hash));
    }
  }

  void verify(Result result) {
    if (!Hashes.of(EntryFormat.errors(result)).equals(entry.errors())) {
      throw new CommandFailure(
          "errors.csv differs from the record, which twostage %s made with numerics %d; this is %s with numerics %d"
              .formatted(record.twostage(), record.numerics(), Product.version(), RunKey.NUMERICS));
    }
    System.out.println("errors.csv is byte for byte the recorded one");
  }
}
