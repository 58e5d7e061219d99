package twostage.score;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import twostage.base.Scripts;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Quantity;
import twostage.settings.Trait;
import twostage.settings.TutorRule;
import twostage.settings.Units;
import twostage.world.Species;

/**
 * A model with one set of parameters, as it takes the benchmarks.
 *
 * @param experiment its settings. Its seed is that of the first bird.
 * @param fittedTo the benchmarks that those settings were fitted to
 * @param fitted its settings as that fit left them
 */
public record Candidate(
    String name, Experiment experiment, List<String> fittedTo, Experiment fitted) {
  private static final String REINFORCEMENT = "reinforcement";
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

  /**
   * Refuses settings that are the benchmarks' to choose, since they would be lost. A circuit brings
   * its own youth and song.
   */
  public Candidate {
    fittedTo = List.copyOf(fittedTo);
    boolean hasYouth = Session.speciesOf(experiment).hasYouth();
    for (Map.Entry<Key<?>, Object> setting : experiment.values().entrySet()) {
      Key<?> key = setting.getKey();
      if ((!key.equals(key.declared())
              || key.is(Trait.OF_PROTOCOL)
              || (!hasYouth && key.is(Trait.OF_SONG)))
          && !(key.equals(key.base())
              && key.defaultIn(experiment.model()).equals(Optional.of(setting.getValue())))) {
        throw experiment.mistake("is for the benchmarks to set; leave it out when you score", key);
      }
    }
  }

  /** Its kind of bird. */
  public Species species() {
    return Session.speciesOf(experiment);
  }

  /** One whose settings are as they were fitted. */
  public Candidate(String name, Experiment experiment, List<String> fittedTo) {
    this(name, experiment, fittedTo, experiment);
  }

  /** A learner with its defaults. */
  public static Candidate of(Learner learner) {
    return of(learner.name(), Experiment.learnerModel(learner));
  }

  /**
   * Any experiment. A circuit was fitted to nothing, and a learner's defaults to what it declares.
   */
  public static Candidate of(String name, Experiment e) {
    return e.find(Keys.learner)
        .map(
            learner -> new Candidate(name, e, learner.fittedTo(), Experiment.learnerModel(learner)))
        .orElseGet(() -> new Candidate(name, e, List.of()));
  }

  /** The paper's own circuit: the adult of Figure 6B, after its 8,000 renditions. */
  public static Candidate reinforcement() {
    return of(REINFORCEMENT, ADULT);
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
      return List.of(CandidateFile.read(Path.of(text)));
    }
    Stream<String> sources =
        text.endsWith(".exp.kts")
            ? Scripts.read(Path.of(text), Learner.class).stream()
                .map(learner -> text + "#" + learner)
            : Stream.of(text);
    return sources.map(source -> of(Keys.learner.parse(source, Path.of("")))).toList();
  }

  /** A learner's parameters, and the other numbers that are not its model's defaults. */
  Stream<Key<?>> parameters() {
    return fitted.values().entrySet().stream()
        .filter(
            one ->
                one.getKey().is(Trait.PARAMETER)
                    || ((one.getValue() instanceof Number || one.getValue() instanceof Quantity)
                        && !one.getKey().equals(Keys.seed)
                        && !one.getKey()
                            .defaultIn(fitted.model())
                            .equals(Optional.of(one.getValue()))))
        .map(Map.Entry::getKey);
  }

  /** The parameters that no longer have the values of its fit. */
  public List<Key<?>> changed() {
    return parameters()
        .filter(key -> !fittedTo.isEmpty() && !fitted.find(key).equals(experiment.find(key)))
        .toList();
  }

  /**
   * The text of a settings file in {@code folder} that gives this candidate again, with what it was
   * fitted to.
   */
  public String settings(Path folder) {
    return CandidateFile.text(this, folder);
  }

  /** The same with its script's whole path. */
  public String settings() {
    return CandidateFile.text(this, Map.of());
  }

  /** With other settings. */
  public Candidate with(Experiment other) {
    return new Candidate(name, other, fittedTo, fitted);
  }

  /** With one setting changed, written as in a file. */
  public Candidate with(String key, String value) {
    return with(experiment.with(key, value));
  }

  /** Under another name. */
  public Candidate called(String other) {
    return new Candidate(other, experiment, fittedTo, fitted);
  }

  /** What it lacks for a benchmark, in words; nothing if it can take that. */
  public Optional<String> lacks(Benchmark benchmark) {
    return Requirements.unmet(benchmark, experiment);
  }

  @Override
  public String toString() {
    return name;
  }
}
