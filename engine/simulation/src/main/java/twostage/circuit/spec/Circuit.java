package twostage.circuit.spec;

import twostage.internal.numerics.Events;
import twostage.internal.work.SecondCore;
import twostage.results.Matrix;
import twostage.results.Signal;
import twostage.world.BirdState;

/**
 * One engine's network. It sings into the booth that it was built with, and learns from what it
 * hears.
 */
public interface Circuit {
  /**
   * Sings a rendition. {@code probe} is 0, or for a probe's extra rendition, picks its random
   * draws.
   */
  void perform(int rendition, long probe);

  /** W, a row per conductor. The rows are not copies, and may be padded. */
  double[][] weights();

  /**
   * Its state, which either engine can take up, given the number of the rendition that comes next.
   */
  BirdState state(int rendition);

  /** Takes up a state. A tutor of which that holds nothing starts anew. */
  void restore(BirdState state);

  /** Lets it use a second core, if it can. */
  default void share(SecondCore core) {}

  /** A circuit of the spiking model. */
  interface Spiking extends Circuit {
    /** The last rendition's spikes of the conductors, the students or the tutors. */
    Events spikes(Signal whose);

    /** The tutors' rates f, as the last rendition wrote them. */
    Matrix tutorRates();
  }
}
