package twostage.internal.birds;

import java.util.Set;
import twostage.circuit.Circuits;
import twostage.internal.learners.adaptor.Contract;
import twostage.internal.learners.adaptor.LearnerSpecies;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.world.Inputs;
import twostage.world.Species;
import twostage.world.run.Schedule;

/** The one place that knows which kinds of bird there are. */
public final class Birds {
  private Birds() {}

  /** An experiment's kind of bird. */
  public static Species of(Experiment e) {
    return switch (e.model()) {
      case RATE, SPIKING -> Circuits.SPECIES;
      case LEARNER -> LearnerSpecies.SPECIES;
    };
  }

  /** Checks an experiment, and reads its files. */
  public static Schedule schedule(Experiment e, Inputs inputs) {
    return Schedule.of(e, inputs, of(e));
  }

  /** The contract check of a learner. */
  public static String check(Learner learner) {
    return Contract.check(learner);
  }

  /** What a learner must be able to do in a phase. */
  public static Set<Ability> needs(Experiment phase) {
    return LearnerSpecies.needs(phase);
  }
}
