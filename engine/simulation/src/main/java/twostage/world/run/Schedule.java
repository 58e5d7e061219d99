package twostage.world.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Phase;
import twostage.settings.Probe;
import twostage.settings.Units;
import twostage.window.Baseline;
import twostage.window.RelativePitch;
import twostage.world.BirdPlan;
import twostage.world.Inputs;
import twostage.world.Program;
import twostage.world.Species;
import twostage.world.World;

/**
 * A whole run, checked: its phases one after the other, and the probes that test them.
 *
 * @param whole the first phase's world, but with the whole experiment
 */
public record Schedule(World whole, List<Stage> stages, List<Probe> probes, Species species) {
  /** A phase, and the plan of each probe in it. */
  public record Stage(BirdPlan plan, List<BirdPlan> tests) {
    public World world() {
      return plan.world();
    }

    /** Its own world, and those of its probes. */
    public Stream<World> worlds() {
      return Stream.concat(Stream.of(plan), tests.stream()).map(BirdPlan::world);
    }

    /** The number of the rendition after its last. */
    public int end() {
      return world().first() + world().renditions();
    }
  }

  /** Checks every phase, and every probe in each. */
  public static Schedule of(Experiment e, Inputs inputs, Species species) {
    List<Phase> phases = e.phases();
    List<Probe> probes = e.probes();
    World first = World.of(phases.get(0).settings(), inputs, 0, 0);
    List<Stage> stages = new ArrayList<>();
    for (Phase phase : phases) {
      String where = phases.size() > 1 ? "in phase " + (stages.size() + 1) : "";
      BirdPlan own =
          stages.isEmpty()
              ? species.plan(first)
              : later(species, first, phase.settings(), phase, where);
      stages.add(
          new Stage(
              own,
              probes.stream()
                  .map(
                      probe ->
                          later(
                              species,
                              first,
                              species.inProbe(probe.changes().apply(phase.settings())),
                              phase,
                              "under probe " + probe.name() + " " + where))
                  .toList()));
    }
    Baseline.phase(e);
    stages.forEach(
        stage ->
            stage
                .worlds()
                .forEach(
                    world ->
                        RelativePitch.check(
                            e, world.experiment(), world.first(), first.clock().programSteps())));
    return new Schedule(
        new World(e, inputs, first.program(), first.clock(), 0, 0),
        List.copyOf(stages),
        probes,
        species);
  }

  /** A phase as one bird gets it, whose window means up to there are known. */
  public Stage forBird(Stage stage, double[][] means) {
    UnaryOperator<BirdPlan> resolved =
        plan ->
            !RelativePitch.isIn(plan.world().experiment())
                ? plan
                : species.plan(
                    World.of(
                        RelativePitch.resolved(
                            whole.experiment(), plan.world().experiment(), means),
                        whole.inputs(),
                        plan.world().first(),
                        plan.world().age()));
    return new Stage(resolved.apply(stage.plan), stage.tests.stream().map(resolved).toList());
  }

  private static BirdPlan later(
      Species species, World first, Experiment e, Phase phase, String where) {
    try {
      for (String name : e.syllables()) {
        if (!first.experiment().syllables().contains(name)) {
          throw e.mistake(
              "is for a syllable that the bird does not have; give '%s' its window in the experiment's own settings"
                  .formatted(name),
              World.firstKey(e, name));
        }
      }
      Program was = first.program();
      Program is = Program.of(e, first.inputs());
      if (is.duration() != was.duration() || is.channels() != was.channels()) {
        throw e.mistake(
            "has %d channels of %s; like the first target, it needs %d of %s"
                .formatted(
                    is.channels(),
                    Units.ms(is.duration()),
                    was.channels(),
                    Units.ms(was.duration())),
            Keys.program.target);
      }
      return species.plan(World.of(e, first.inputs(), phase.first(), phase.age()));
    } catch (InputException mistake) {
      throw new InputException(mistake.getMessage() + " (" + where.strip() + ")", mistake);
    }
  }

  /** The place among its phases of the one that a rendition is in. */
  int placeOf(int rendition) {
    return (int) stages.stream().filter(stage -> stage.end() <= rendition).count();
  }

  /** Whether its results hold the window means: if it has a window, a phase or a probe. */
  public boolean keepsMeans() {
    return stages.size() > 1
        || !probes.isEmpty()
        || !whole.experiment().syllables().isEmpty()
        || Stream.of(Keys.window.channel, Keys.window.from, Keys.window.to)
            .anyMatch(key -> whole.experiment().find(key).isPresent());
  }

  /** A rough guess of the time of a phase with its probes, on one core. */
  public double seconds(Stage stage, boolean plain) {
    ToDoubleFunction<BirdPlan> seconds =
        plan -> 1e-3 + 1e-9 * plan.nanos(plain) * stage.world().renditions();
    return seconds.applyAsDouble(stage.plan)
        + IntStream.range(0, probes.size())
            .filter(p -> probes.get(p).from() < stage.end())
            .mapToDouble(
                p ->
                    seconds.applyAsDouble(stage.tests.get(p))
                        * probes.get(p).repeats()
                        / probes.get(p).every())
            .sum();
  }

  /** Its working memory, with the birds of its probes and the states that they start from. */
  public double workingBytes() {
    return 8 * 16.0 * whole.renditions()
        + stages.stream()
            .mapToDouble(
                stage ->
                    stage.plan.bytes()
                        + 2 * stage.tests.stream().mapToDouble(BirdPlan::bytes).sum())
            .max()
            .orElseThrow();
  }
}
