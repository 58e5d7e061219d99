package twostage.internal.learners.adaptor;

import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.world.BirdPlan;
import twostage.world.Species;
import twostage.world.World;

/** Learners as a kind of bird. */
public final class LearnerSpecies implements Species {
  public static final Species SPECIES = new LearnerSpecies();

  /** The conditions under which each learner has kept the contract. */
  private static final Map<Learner, Set<Set<Ability>>> TRIED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private LearnerSpecies() {}

  /**
   * A user's learner that breaks the contract would give wrong numbers, so it is tried once under
   * each set of conditions.
   */
  @Override
  public BirdPlan plan(World world) {
    LearnerPlan plan = LearnerPlan.of(world);
    if (world.experiment().plugIns().contains(Keys.learner)) {
      Set<Set<Ability>> tried =
          TRIED.computeIfAbsent(plan.learner(), learner -> ConcurrentHashMap.newKeySet());
      Set<Ability> conditions = new HashSet<>(needs(world.experiment()));
      if (world.program().channels() > 1) {
        conditions.add(Ability.CHANNELS);
      }
      if (!tried.contains(conditions)) {
        new Contract(plan).require();
        tried.add(conditions);
      }
    }
    return plan;
  }

  @Override
  public boolean hasYouth() {
    return false;
  }

  @Override
  public double noisePenalty() {
    return 1;
  }

  @Override
  public double cost() {
    return 1;
  }

  @Override
  public int quickRenditions(Experiment e, boolean inGrid) {
    return inGrid ? 5_000 : 50_000;
  }

  /** The abilities that a phase's treatments call for. */
  public static Set<Ability> needs(Experiment phase) {
    return LearnerPlan.needs(phase).keySet();
  }
}
