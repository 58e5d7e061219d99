package twostage.internal.learners.adaptor;

import twostage.internal.world.BirdPlan;
import twostage.internal.world.Species;
import twostage.internal.world.World;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** Learners as a kind of bird. */
public final class LearnerSpecies implements Species {
  public static final Species SPECIES = new LearnerSpecies();

  private LearnerSpecies() {}

  /**
   * A user's learner that breaks the contract would give wrong numbers, so it is tried once under
   * each set of conditions.
   */
  @Override
  public BirdPlan plan(World world) {
    LearnerPlan plan = LearnerPlan.of(world);
    if (world.experiment().plugIns().contains(Keys.learner)) {
      world
          .inputs()
          .once(
              Contract.class,
              () -> new Contract(plan).require(),
              plan.learner(),
              LearnerPlan.needs(world).keySet());
    }
    return plan;
  }

  @Override
  public int quickRenditions(Experiment e, boolean inGrid) {
    return inGrid ? 5_000 : 50_000;
  }
}
