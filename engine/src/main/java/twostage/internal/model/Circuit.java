package twostage.internal.model;

import twostage.internal.numerics.Events;
import twostage.results.Matrix;
import twostage.results.Signal;

/** A network that performs renditions and learns from them. */
public interface Circuit {
  /** Performs a rendition and returns its error. */
  double perform(int rendition);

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
