package twostage.internal.world;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Collectors;
import twostage.internal.world.window.Window;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Units;

/**
 * What the experimenter sets up for one phase or probe, whatever the bird.
 *
 * @param first the number of its first rendition
 */
public record World(Experiment experiment, Inputs inputs, Program program, Clock clock, int first) {
  /** Reads the files of one phase's settings, and refuses those that no bird could follow. */
  public static World of(Experiment e, Inputs inputs, int first) {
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
    World world = new World(e, inputs, program, clock, first);
    world.window().check(e, program.channels(), clock.programSteps(), Units.ms(program.duration()));
    return world;
  }

  public int renditions() {
    return experiment.totalRenditions();
  }

  /** The targeted syllable. */
  public Window window() {
    return Window.of(experiment, clock.programSteps());
  }

  /** What the headphones add to a channel in each of its first steps. */
  public double[] shifts(int channel, int steps) {
    double[] shifts = new double[steps];
    Window window = window();
    if (channel == window.channel()) {
      Arrays.fill(
          shifts,
          Math.min(steps, window.from()),
          Math.min(steps, window.to()),
          experiment.number(Keys.feedback.shift));
    }
    return shifts;
  }

  /** The steps by which the bird hears late; at most all of them, as for a deaf bird. */
  public int delay() {
    return experiment.get(Keys.feedback.deaf)
        ? clock.steps()
        : Math.min(clock.steps(), clock.round(experiment.number(Keys.feedback.delay)));
  }
}
