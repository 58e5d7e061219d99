package twostage.internal.circuit.model;

import twostage.internal.numerics.Events;
import twostage.results.Matrix;
import twostage.results.Signal;

/** A network that performs renditions and learns from them. */
public interface Circuit {
  /** Performs a rendition and returns its error. */
  default double perform(int rendition) {
    return perform(rendition, 0, Double.NaN);
  }

  /**
   * The same, within a protocol.
   *
   * @param probe 0, or for a probe's extra rendition, a number that picks its random draws
   * @param threshold the window mean that escapes the noise; NaN for no noise
   */
  double perform(int rendition, long probe, double threshold);

  /** The last rendition's mean output over the window. */
  double windowMean();

  /** The last rendition's output over the program. */
  Matrix output();

  /** W, a row per conductor. The rows are not copies, and may be padded. */
  double[][] weights();

  /** Its state, given the number of the rendition that comes next. */
  CircuitState state(int rendition);

  /** Takes up a state. A tutor of which that holds nothing starts anew. */
  void restore(CircuitState state);

  /** A circuit of the spiking model. */
  interface Spiking extends Circuit {
    /** The last rendition's spikes of the conductors, the students or the tutors. */
    Events spikes(Signal whose);

    /** The tutors' rates f, as the last rendition wrote them. */
    Matrix tutorRates();
  }
}
