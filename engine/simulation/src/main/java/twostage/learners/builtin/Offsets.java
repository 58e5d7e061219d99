package twostage.learners.builtin;

import java.util.function.IntToDoubleFunction;
import twostage.learners.Brain;

/**
 * The song of a learner that has one pitch for each channel: the target that it grew up with, moved
 * up or down.
 */
final class Offsets {
  final double[] output;
  private final double[] template;
  private final int steps;

  Offsets(Brain brain) {
    template = brain.state("template", brain.firstSong());
    output = new double[template.length];
    steps = brain.programSteps();
  }

  double[] movedBy(IntToDoubleFunction ofChannel) {
    for (int from = 0; from < output.length; from += steps) {
      double offset = ofChannel.applyAsDouble(from / steps);
      for (int k = from; k < from + steps; k++) {
        output[k] = template[k] + offset;
      }
    }
    return output;
  }
}
