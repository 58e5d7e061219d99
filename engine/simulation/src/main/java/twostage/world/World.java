package twostage.world;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;
import twostage.window.Window;

/**
 * What the experimenter sets up for one phase or probe, whatever the bird.
 *
 * @param first the number of its first rendition
 * @param age the bird's age then, in renditions
 */
public record World(
    Experiment experiment, Inputs inputs, Program program, Clock clock, int first, long age) {
  /** Reads the files of one phase's settings, and refuses those that no bird could follow. */
  public static World of(Experiment e, Inputs inputs, int first, long age) {
    for (Key<?> key : e.values().keySet()) {
      if (!key.appliesTo(e.model())) {
        String models =
            Keys.model.words().values().stream()
                .filter(key::appliesTo)
                .map(Keys.model::format)
                .collect(Collectors.joining(" or "));
        throw e.mistake(
            models.isEmpty()
                ? "is a parameter of a learner; remove it, or set learner in place of model"
                : "is a setting of the %s model only; remove it, or set model = %1$s"
                    .formatted(models),
            key);
      }
    }
    e.files()
        .forEach(
            (key, file) -> {
              if (!Files.isRegularFile(file)) {
                throw e.mistake("names no file; give " + key.expected() + " that exists", key);
              }
              inputs.bytes(file);
            });
    Program program = Program.of(e, inputs);
    Clock clock =
        new Clock(e.number(Keys.dt), program.duration(), e.number(Keys.program.relaxation));
    Program.requireRoom(e, clock.duration() + clock.relaxation(), program.channels());
    World world = new World(e, inputs, program, clock, first, age);
    for (String name : e.syllables()) {
      if (e.find(Keys.window.from.inSyllable(name)).isEmpty()
          || e.find(Keys.window.to.inSyllable(name)).isEmpty()) {
        throw e.mistake(
            "is for a syllable without a window; give the syllable '%s' its window.from and window.to in the experiment's own settings"
                .formatted(name),
            firstKey(e, name));
      }
    }
    world
        .syllables()
        .forEach(
            one ->
                one.window()
                    .check(
                        one.experiment,
                        program.channels(),
                        clock.programSteps(),
                        Units.ms(program.duration())));
    return world;
  }

  /** One of the keys that are given for a syllable. */
  public static Key<?> firstKey(Experiment e, String syllable) {
    return e.values().keySet().stream()
        .filter(key -> key.equals(key.base()) && key.syllable().equals(syllable))
        .findFirst()
        .orElseThrow();
  }

  /** Itself, and then the same world with each named syllable for its window. */
  public List<World> syllables() {
    return Stream.concat(
            Stream.of(this),
            experiment.syllables().stream()
                .map(
                    name ->
                        new World(experiment.syllable(name), inputs, program, clock, first, age)))
        .toList();
  }

  /**
   * The first of a syllable's settings that is not 0, in the bird's own window or in a named one.
   */
  public static Optional<Key<?>> used(Experiment experiment, Key<Double> key) {
    return Stream.<Key<?>>concat(
            Stream.of(key), experiment.syllables().stream().map(key::inSyllable))
        .filter(own -> experiment.find(own).isPresent() && experiment.number(own) != 0)
        .findFirst();
  }

  /** Those that are sung. */
  public int renditions() {
    return experiment.get(Keys.muted) ? 0 : experiment.totalRenditions();
  }

  /** The nights that pass in a muted phase. */
  public int mutedDays() {
    return experiment.get(Keys.muted)
        ? experiment.get(Keys.renditions) / experiment.get(Keys.calendar.day)
        : 0;
  }

  /** The targeted syllable. */
  public Window window() {
    return Window.of(experiment, clock.programSteps());
  }

  /** What the headphones add to a channel in each of its first steps. */
  public double[] shifts(int channel, int steps) {
    double[] shifts = new double[steps];
    for (World syllable : syllables()) {
      Window window = syllable.window();
      double shift = syllable.experiment.number(Keys.feedback.shift);
      for (int n = window.from();
          channel == window.channel() && n < Math.min(steps, window.to());
          n++) {
        shifts[n] += shift;
      }
    }
    return shifts;
  }

  /** The steps by which the bird hears late; at most all of them, as for a deaf bird. */
  public int delay() {
    return delay(experiment.get(Keys.feedback.deaf));
  }

  /** The same for the penalty, which need not be a sound. */
  public int noiseDelay() {
    return delay(experiment.get(Keys.feedback.deaf) && experiment.get(Keys.noise.heard));
  }

  private int delay(boolean deaf) {
    return deaf
        ? clock.steps()
        : Math.min(clock.steps(), clock.round(experiment.number(Keys.feedback.delay)));
  }
}
