package twostage.world;

import twostage.settings.Experiment;

/** A kind of bird. */
public interface Species {
  /** Its plan for a world, or a refusal of the settings. */
  BirdPlan plan(World world);

  /** The settings under which it is probed, given those that the user asked for. */
  default Experiment inProbe(Experiment e) {
    return e;
  }

  /** Whether it must first learn its song. One without a youth is an adult from the start. */
  boolean hasYouth();

  /** The penalty that stands for ordinary noise, in the units of its reward. */
  double noisePenalty();

  /** About how long its renditions take, as a multiple of a learner's. */
  double cost();

  /** Whether a run takes so long that it is worth a cluster, and the time to store it. */
  default boolean isSlow() {
    return cost() > 1;
  }

  /** The most renditions of a quick run; each run of a grid gets fewer. */
  int quickRenditions(Experiment e, boolean inGrid);
}
