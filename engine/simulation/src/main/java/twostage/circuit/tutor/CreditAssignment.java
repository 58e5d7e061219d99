package twostage.circuit.tutor;

import static twostage.settings.Keys.tutor;

import java.util.stream.IntStream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;

/**
 * Which error each student's tutor sees: tutor k is driven by {@code factor[k]} times the error of
 * {@code channel[k]}, and student j listens to {@code tutorOf[j]}. Equation 2 of the paper.
 */
public final class CreditAssignment {
  public final int[] channel;
  public final double[] factor;
  public final int[] tutorOf;

  private CreditAssignment(CircuitSpec spec, int[] sources, int[] tutorOf) {
    Layout layout = spec.layout();
    double scale = -spec.experiment().number(tutor.gain) * layout.pushing() / spec.rule().area();
    this.channel = IntStream.of(sources).map(layout::channel).toArray();
    this.factor = IntStream.of(sources).mapToDouble(j -> scale * layout.weight(j)).toArray();
    this.tutorOf = tutorOf;
  }

  /** A tutor for each student, as defined. */
  public static CreditAssignment perStudent(CircuitSpec spec) {
    int[] sources = Misassignment.draw(spec);
    return new CreditAssignment(spec, sources, IntStream.range(0, sources.length).toArray());
  }

  /**
   * A tutor for each channel and direction, pushing before pulling. Tutors with the same drive do
   * the same, so one stands for all.
   */
  public static CreditAssignment shared(CircuitSpec spec) {
    Layout layout = spec.layout();
    int directions = layout.group() / layout.pushing();
    int[] sources =
        IntStream.range(0, layout.channels() * directions).map(k -> k * layout.pushing()).toArray();
    return new CreditAssignment(
        spec,
        sources,
        IntStream.of(Misassignment.draw(spec)).map(j -> j / layout.pushing()).toArray());
  }
}
