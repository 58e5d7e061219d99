package twostage.score;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.TextFile;
import twostage.lab.Overrides;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.SettingsFile;

/**
 * A candidate as a settings file. What it was fitted to is no setting of its runs, so the file has
 * that in two comments, which only this class reads and writes.
 */
public final class CandidateFile {
  private static final String FITTED = "# Fitted to: ";
  private static final String VALUES = "# Fitted values: ";

  private CandidateFile() {}

  static Candidate read(Path file) {
    Experiment e = Experiment.fromFile(file);
    String stem = StringUtils.removeEnd(String.valueOf(file.getFileName()), ".properties");
    Candidate plain =
        Candidate.of(
            stem.equals("settings")
                ? e.find(Keys.learner).map(Learner::name).orElse("circuit")
                : stem,
            e);
    List<String> notes = noteLines(file);
    List<String> benchmarks = items(notes, FITTED, "[,\\s]+");
    if (benchmarks.isEmpty()) {
      return plain;
    }
    try {
      Experiment fitted = e;
      for (String assignment : items(notes, VALUES, "; *")) {
        fitted = Overrides.assign(fitted, assignment);
      }
      return new Candidate(
          plain.name(),
          e,
          Stream.concat(plain.fittedTo().stream(), benchmarks.stream()).distinct().toList(),
          fitted);
    } catch (InputException mistake) {
      throw mistake.at(TextFile.name(file));
    }
  }

  /** The lines of a settings file that say what it was fitted to, which a copy of it must keep. */
  public static String notes(Path file) {
    return noteLines(file).stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  private static List<String> noteLines(Path file) {
    return TextFile.read(file)
        .lines()
        .map(String::strip)
        .filter(line -> line.startsWith(FITTED) || line.startsWith(VALUES))
        .toList();
  }

  private static List<String> items(List<String> notes, String start, String between) {
    return notes.stream()
        .filter(line -> line.startsWith(start))
        .flatMap(line -> Stream.of(line.substring(start.length()).split(between, -1)))
        .filter(item -> !item.isBlank())
        .toList();
  }

  /** The text of a file in a folder, which names a learner's script from there. */
  static String text(Candidate candidate, Path folder) {
    Map<Key<?>, String> relative = new HashMap<>();
    candidate
        .experiment()
        .find(Keys.learner)
        .flatMap(Learner::source)
        .map(Path::of)
        .filter(script -> Objects.equals(script.getRoot(), folder.toAbsolutePath().getRoot()))
        .ifPresent(
            script ->
                relative.put(
                    Keys.learner,
                    folder.toAbsolutePath().normalize().relativize(script).toString()));
    return text(candidate, relative);
  }

  static String text(Candidate candidate, Map<Key<?>, String> standIns) {
    String settings = SettingsFile.text(candidate.experiment(), standIns);
    if (candidate.fittedTo().isEmpty()) {
      return settings;
    }
    String values =
        candidate
            .parameters()
            .map(key -> key + " = " + key.format(candidate.fitted().get(key)))
            .collect(Collectors.joining("; "));
    return FITTED
        + String.join(", ", candidate.fittedTo())
        + "\n"
        + VALUES
        + values
        + "\n"
        + settings;
  }
}
