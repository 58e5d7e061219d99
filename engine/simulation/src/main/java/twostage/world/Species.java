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

  /** The most renditions of a quick run; each run of a grid gets fewer. */
  int quickRenditions(Experiment e, boolean inGrid);
}
