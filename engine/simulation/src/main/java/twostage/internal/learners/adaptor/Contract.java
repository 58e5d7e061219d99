package twostage.internal.learners.adaptor;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.store.code.Variables;
import twostage.internal.work.Workers;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Target;
import twostage.settings.TutorState;
import twostage.settings.Units;
import twostage.world.Bird;
import twostage.world.BirdState;
import twostage.world.Booth;
import twostage.world.Inputs;
import twostage.world.World;

/**
 * Tries whether a learner keeps all that it remembers in its declared state. One bird sings in
 * peace. A second of the same seed is disturbed in ways that must not matter, and has to give the
 * same bits.
 */
public final class Contract {
  /** More than a day, so that a learner which changes once a day has done so. */
  static final int RENDITIONS = 1100;

  /** Not a divisor of a day. */
  private static final int BETWEEN_DISTURBANCES = 93;

  private enum Disturbance {
    NONE(
        "gives other numbers each time with one seed. It may use random numbers that are not from draws(…), the clock, or a variable outside the learner"),
    ANOTHER_BIRD(
        "sings differently when another bird sings beside it, so the two share a variable. Declare that inside the learner, with state(…)"),
    PROBE(
        "sings differently after a probe, so its birds share a variable. Declare that inside the learner, with state(…)"),
    RESTORING(
        "sings differently once it is restored, as it is in a new phase, a probe or a resumed run. It remembers something outside its state; declare that with state(…)");

    final String problem;

    Disturbance(String problem) {
      this.problem = problem;
    }
  }

  /** What was measured in each rendition until the bird failed, and then its state. */
  private record Trial(List<Object> trace, LearnerBird bird, @Nullable InputException failure) {}

  private final LearnerPlan plan;

  Contract(LearnerPlan plan) {
    this.plan = plan;
  }

  /**
   * Tries a learner with its defaults under each of its abilities. What it throws is reported too.
   */
  public static String check(Learner learner) {
    Experiment usual = Experiment.learnerModel(learner).with(Keys.renditions, RENDITIONS);
    Experiment taught =
        learner.abilities().contains(Ability.NOISE) ? under(Ability.NOISE, usual) : usual;
    for (Experiment e :
        Stream.concat(
                Stream.of(usual),
                learner.abilities().stream().map(ability -> under(ability, taught)))
            .toList()) {
      InputException thrown =
          new Contract(LearnerPlan.of(World.of(e, new Inputs(), 0, 0))).require();
      if (thrown != null) {
        throw new InputException(thrown.getMessage() + " (in the check, as " + e + ")", thrown);
      }
    }
    return "learner %s: no memory outside its state was found in %d renditions under each ability, with its default parameters. Longer runs are checked as they go"
        .formatted(learner, RENDITIONS);
  }

  private static Experiment under(Ability ability, Experiment e) {
    return switch (ability) {
      case NOISE -> e.with(Keys.noise.penalty, 1);
      case SHIFT -> e.with(Keys.feedback.shift, 50);
      case DEAFEN -> e.with(Keys.feedback.deaf, true);
      case SILENCE -> e.with(Keys.tutor.state, TutorState.SILENT);
      case BLOCK -> e.with(Keys.tutor.state, TutorState.BLOCKED);
      case NEUTRALIZE -> e.with(Keys.tutor.state, TutorState.NEUTRAL);
      case CHANNELS -> e.with(Keys.program.target, Target.of(Units.ms(200), 2, (channel, ms) -> 0));
    };
  }

  /**
   * Refuses a learner that breaks the contract. One that fails is tried up to there, and its
   * failure is returned.
   */
  @Nullable InputException require() {
    Variables shared = Variables.of(plan.learner().recipe());
    Trial calm = sing(Set.of(), RENDITIONS);
    Optional<String> changed = shared.differing(Variables.of(plan.learner().recipe()));
    int renditions = calm.trace.size() - 1;
    Trial disturbed = sing(EnumSet.allOf(Disturbance.class), renditions);
    if (!disturbed.trace.equals((calm.failure == null ? calm : sing(Set.of(), renditions)).trace)) {
      List<Object> expected = sing(Set.of(), renditions).trace;
      Disturbance cause =
          Stream.of(Disturbance.values())
              .filter(one -> !sing(Set.of(one), renditions).trace.equals(expected))
              .findFirst()
              .orElse(Disturbance.NONE);
      throw calm.bird.mistake(cause.problem);
    }
    if (changed.isPresent()) {
      throw calm.bird.mistake(
          "changes %s, which is declared outside it, so all its birds would share that. Declare it inside the learner, with state(…)"
              .formatted(changed.get()));
    }
    if (calm.failure == null) {
      calm.bird.requireAllInState(RENDITIONS);
    }
    return calm.failure;
  }

  private Trial sing(Set<Disturbance> disturbances, int renditions) {
    World world = plan.world();
    Booth booth = new Booth(world);
    LearnerBird bird = plan.hatch(booth, false);
    Booth elsewhere = new Booth(world);
    List<Object> trace = new ArrayList<>();
    double[][] means = new double[world.syllables().size()][renditions];
    InputException failure = null;
    try {
      for (int r = 0; r < renditions; r++) {
        Workers.stopIfInterrupted();

        if (r % BETWEEN_DISTURBANCES == 1 && !disturbances.isEmpty()) {
          elsewhere.aim(means, r);
          bird = disturb(bird, booth, elsewhere, r, disturbances);
        }
        bird.performAfter(means, r, r);
        trace.add(List.of(means[0][r], booth.error()));
      }
    } catch (InputException thrown) {
      failure = thrown;
    }
    trace.add(bird.state(0));
    return new Trial(trace, bird, failure);
  }

  private LearnerBird disturb(
      LearnerBird bird,
      Booth booth,
      Booth elsewhere,
      int rendition,
      Set<Disturbance> disturbances) {
    BirdState state = bird.state(rendition);
    if (disturbances.contains(Disturbance.ANOTHER_BIRD)) {
      plan.hatch(elsewhere, false).perform(0, 0);
    }
    if (disturbances.contains(Disturbance.PROBE)) {
      Bird tested = plan.hatch(elsewhere, false);
      tested.restore(state);
      tested.perform(rendition, 1);
    }
    if (!disturbances.contains(Disturbance.RESTORING)) {
      return bird;
    }
    LearnerBird restored = plan.hatch(booth, false);
    restored.restore(state);
    return restored;
  }
}
