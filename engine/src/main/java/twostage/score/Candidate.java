package twostage.score;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Scripts;
import twostage.base.TextFile;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.SettingsFile;
import twostage.settings.TutorRule;
import twostage.settings.Units;

/**
 * A model with one set of parameters, as it takes the benchmarks.
 *
 * @param experiment its settings. Its seed is that of the first bird.
 * @param fittedTo the benchmarks that those settings were fitted to
 */
public record Candidate(String name, Experiment experiment, List<String> fittedTo) {
  private static final String REINFORCEMENT = "reinforcement";
  private static final String FITTED = "# Fitted to: ";

  private static final Experiment ADULT =
      Experiment.spikingModel()
          .with(Keys.renditions, 8000)
          .with(Keys.program.relaxation, Units.ms(200))
          .with(Keys.conductor.overhang, Units.ms(200))
          .with(Keys.plasticity.rate, 3.5e-6)
          .with(Keys.tutor.rule, TutorRule.REINFORCEMENT)
          .with(Keys.tutor.tau, Units.ms(0))
          .with(Keys.window.channel, 0)
          .with(Keys.window.from, Units.ms(200))
          .with(Keys.window.to, Units.ms(210));

  /** Refuses settings that are the benchmarks' to choose, since they would be lost. */
  public Candidate {
    fittedTo = List.copyOf(fittedTo);
    Experiment usual =
        experiment.model().singsInCents() ? Experiment.learnerModel(Learners.still) : ADULT;
    for (Map.Entry<Key<?>, Object> setting : experiment.values().entrySet()) {
      Key<?> key = setting.getKey();
      if (key.name()
              .matches(
                  "(phase|probe|window|noise|syllable|calendar)\\..*|feedback\\.(shift|deaf|unit)|tutor\\.state|program\\.target|renditions|model")
          && !(key.equals(key.base()) && usual.find(key).equals(Optional.of(setting.getValue())))) {
        throw experiment.mistake("is for the benchmarks to set; leave it out when you score", key);
      }
    }
  }

  /** A learner with its defaults. */
  public static Candidate of(Learner learner) {
    return new Candidate(learner.name(), Experiment.learnerModel(learner), learner.fittedTo());
  }

  /** The paper's own circuit: the adult of Figure 6B, after its 8,000 renditions. */
  public static Candidate reinforcement() {
    return new Candidate(REINFORCEMENT, ADULT, List.of());
  }

  /**
   * Those that a word or a file stands for: a built-in learner, {@code reinforcement}, a settings
   * file, or a script's learners.
   */
  public static List<Candidate> named(String text) {
    if (text.equalsIgnoreCase(REINFORCEMENT)) {
      return List.of(reinforcement());
    }
    if (text.endsWith(".properties")) {
      return List.of(read(Path.of(text)));
    }
    Stream<String> sources =
        text.endsWith(".exp.kts")
            ? Scripts.read(Path.of(text), Learner.class).stream()
                .map(learner -> text + "#" + learner)
            : Stream.of(text);
    return sources.map(source -> of(Keys.learner.parse(source, Path.of("")))).toList();
  }

  private static Candidate read(Path file) {
    Experiment e = Experiment.fromFile(file);
    Learner learner =
        e.find(Keys.learner)
            .orElseThrow(
                () ->
                    new InputException(
                        TextFile.name(file)
                            + " names no learner; to change the paper's circuit, score reinforcement with --set"));
    String stem = StringUtils.removeEnd(String.valueOf(file.getFileName()), ".properties");
    Stream<String> noted =
        TextFile.read(file)
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith(FITTED))
            .flatMap(line -> Stream.of(line.substring(FITTED.length()).split("[,\\s]+", -1)));
    return new Candidate(
        stem.equals("settings") ? learner.name() : stem,
        e,
        Stream.concat(learner.fittedTo().stream(), noted).distinct().toList());
  }

  /**
   * The text of a settings file in {@code folder} that gives this candidate again, with what it was
   * fitted to.
   */
  public String settings(Path folder) {
    Map<Key<?>, String> relative = new HashMap<>();
    experiment
        .find(Keys.learner)
        .flatMap(Learner::source)
        .map(Path::of)
        .filter(script -> Objects.equals(script.getRoot(), folder.toAbsolutePath().getRoot()))
        .ifPresent(
            script ->
                relative.put(
                    Keys.learner,
                    folder.toAbsolutePath().normalize().relativize(script).toString()));
    return settings(relative);
  }

  /** The same with its script's whole path. */
  public String settings() {
    return settings(Map.of());
  }

  private String settings(Map<Key<?>, String> standIns) {
    return (fittedTo.isEmpty() ? "" : FITTED + String.join(", ", fittedTo) + "\n")
        + SettingsFile.text(experiment, standIns);
  }

  /** With other settings. */
  public Candidate with(Experiment other) {
    return new Candidate(name, other, fittedTo);
  }

  /** With one setting changed, written as in a file. */
  public Candidate with(String key, String value) {
    return with(experiment.with(key, value));
  }

  /** Under another name. */
  public Candidate called(String other) {
    return new Candidate(other, experiment, fittedTo);
  }

  /** The abilities that a benchmark needs and it lacks. A circuit has them all. */
  public List<Ability> lacks(Benchmark benchmark) {
    Set<Ability> own =
        experiment.find(Keys.learner).map(Learner::abilities).orElse(benchmark.needs());
    return benchmark.needs().stream().filter(ability -> !own.contains(ability)).toList();
  }

  @Override
  public String toString() {
    return name;
  }
}
