package twostage.world;

import twostage.internal.work.SecondCore;
import twostage.results.Matrix;

/** A model that sings in a {@link Booth}, and learns from what it hears there. */
public interface Bird {
  /**
   * Sings a rendition. {@code probe} is 0, or for a probe's extra rendition, picks its random
   * draws.
   */
  void perform(int rendition, long probe);

  /** All that it carries to the rendition of this number. */
  BirdState state(int rendition);

  /** Takes up a state, and then goes on with the bits of the bird that had it. */
  void restore(BirdState state);

  /**
   * Refuses a bird that remembers more than its state says. It is asked when its phase is over, and
   * sings no more.
   */
  default void requireAllInState(int rendition) {}

  /** Lets it sleep through one of the nights of a muted phase, which count from 0. */
  default void sleep(int night) {}

  /** Says that a signal of the coming rendition may be asked for. */
  default void expect(String signal, int rendition) {}

  /** One of its {@link BirdPlan#signal signals} in the last rendition. */
  Matrix signal(String name);

  /** What a probe with this plan needs of its state. */
  default BirdState stateForProbe(BirdPlan probe, int rendition) {
    return state(rendition);
  }

  /** Lets it use a second core until that is closed. Its bits stay the same. */
  default void share(SecondCore core) {}
}
