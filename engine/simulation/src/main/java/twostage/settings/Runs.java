package twostage.settings;

/** One experiment or a sweep of many, for all that can take either. */
public sealed interface Runs permits Experiment, Sweep {
  /** It as a sweep. That of an experiment has one run. */
  Sweep asSweep();
}
