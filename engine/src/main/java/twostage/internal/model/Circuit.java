package twostage.internal.model;

import java.util.List;
import java.util.stream.Stream;
import twostage.internal.model.tutor.SpikingTutor;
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

  /** The arrays that carry over between renditions. Filling them resumes a run. */
  List<double[]> memory();

  /** A circuit of the spiking model. */
  interface Spiking extends Circuit {
    /** The last rendition's spikes of the conductors, the students or the tutors. */
    Events spikes(Signal whose);

    /** The tutor rule. */
    SpikingTutor tutor();

    @Override
    default List<double[]> memory() {
      return Stream.concat(Stream.of(weights()), tutor().memory().stream()).toList();
    }
  }
}
