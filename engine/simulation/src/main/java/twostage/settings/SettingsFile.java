package twostage.settings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;

/**
 * Not meant for users, who have {@link Experiment#fromFile}.
 *
 * <p>Reads and writes {@code settings.properties}: a {@code key = value} per line. Unlike {@link
 * java.util.Properties}, it knows line numbers, and a backslash in a path is a backslash.
 */
public final class SettingsFile {
  /** What stands for a value that is the user's own code. */
  public static final String FUNCTION = "function";

  private static final Pattern ASSIGNMENT =
      Pattern.compile(
          "((?:probe|phase)\\.[^.=:]++\\.[^=:\\h]++|[^=:\\h]++)\\h*+[=:]\\h*+(.*?)\\h*+");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");
  private static final int LONGEST = 10_000;

  private SettingsFile() {}

  /** The experiment in a file. Paths in it are relative to the file. */
  public static Experiment read(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    Experiment experiment = Experiment.rateModel();
    Map<Key<?>, Integer> seen = new HashMap<>();
    int number = 0;
    for (String text : TextFile.read(file).lines().toList()) {
      String place = TextFile.name(file) + ":" + ++number;
      String line = text.replace('\u00A0', ' ').strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      experiment = assign(experiment, line, folder, Origin.at(place));
      Key<?> key = Keys.key(split(line).group(1));
      Integer earlier = seen.put(key, number);
      if (earlier != null) {
        throw new InputException(key + " was already set on line " + earlier + "; keep one")
            .at(place);
      }
      if (seen.keySet().stream().anyMatch(other -> Experiment.replaces(key, other))) {
        throw new InputException(
                key.equals(Keys.model) || key.equals(Keys.learner)
                    ? "learner takes the place of model; keep one"
                    : key.base().equals(Keys.days) || key.base().equals(Keys.renditions)
                        ? "days and renditions are two ways to give one length; keep one"
                        : "plasticity.matchedTau and plasticity.alpha or .beta are two ways to give one rule; keep one")
            .at(place);
      }
    }
    if (seen.isEmpty()) {
      throw new InputException(
          TextFile.name(file)
              + " has no settings; start it with 'model = rate' or 'model = spiking'");
    }
    return experiment;
  }

  /**
   * Applies one {@code key = value}.
   *
   * @param folder where a relative path starts
   */
  public static Experiment assign(
      Experiment experiment, String assignment, Path folder, Origin origin) {
    try {
      Matcher parts = split(assignment.strip());
      Key<?> key = Keys.key(parts.group(1));
      String text = parts.group(2).replaceFirst("^\"(.*)\"$", "$1");
      if (!key.takesFile() || key.equals(Keys.learner)) {
        text = text.replaceFirst("\\h+#.*", "");
        // Java's own writer of such files spells Ω as an escape.
        text =
            ESCAPE
                .matcher(text)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            Character.toString(Integer.parseInt(found.group(1), 16))));
      }
      return experiment.with(key, key.parse(text, folder), origin);
    } catch (InputException e) {
      throw e.at(origin.place());
    }
  }

  private static Matcher split(String line) {
    if (line.length() > LONGEST) {
      throw new InputException(
          "'%s' has %d characters; the limit is %d"
              .formatted(Spelling.brief(line), line.length(), LONGEST));
    }
    Matcher parts = ASSIGNMENT.matcher(line);
    if (!parts.matches()) {
      throw new InputException(
          "'"
              + Spelling.brief(line)
              + "' is not a setting; write key = value, as in tutor.tau = 80 ms");
    }
    return parts;
  }

  /** The complete settings as text, by name. */
  public static Map<String, String> texts(Experiment experiment) {
    Map<String, String> texts = new LinkedHashMap<>();
    experiment.values().forEach((key, value) -> texts.put(key.name(), key.format(value)));
    return texts;
  }

  /** The experiment that {@link #texts} came from; {@code place} says where they were kept. */
  public static Experiment of(Map<String, String> texts, String place) {
    Experiment experiment = Experiment.rateModel();
    try {
      for (Map.Entry<String, String> setting : texts.entrySet()) {
        Key<?> key = Keys.key(setting.getKey());
        experiment = experiment.with(key, key.parse(setting.getValue(), Path.of("")), place);
      }
    } catch (InputException e) {
      throw e.at(place);
    }
    return experiment;
  }

  /** The complete settings as a file's text, with {@code standIns} in place of some values. */
  public static String text(Experiment experiment, Map<Key<?>, String> standIns) {
    StringBuilder text = new StringBuilder();
    experiment
        .values()
        .forEach(
            (key, value) ->
                text.append(key)
                    .append(" = ")
                    .append(standIns.getOrDefault(key, key.format(value)))
                    .append('\n'));
    return text.toString();
  }
}
