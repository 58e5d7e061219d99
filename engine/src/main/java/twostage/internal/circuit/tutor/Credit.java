package twostage.internal.circuit.tutor;

import static twostage.settings.Keys.tutor;

import java.util.stream.IntStream;
import twostage.internal.circuit.spec.Layout;
import twostage.internal.circuit.spec.Setup;

/**
 * Which error each student's tutor sees: tutor k is driven by {@code factor[k]} times the error of
 * {@code channel[k]}, and student j listens to {@code tutorOf[j]}.
 */
public final class Credit {
  public final int[] channel;
  public final double[] factor;
  public final int[] tutorOf;

  private Credit(Setup setup, int[] sources, int[] tutorOf) {
    Layout layout = setup.layout();
    double scale =
        -setup.experiment().number(tutor.gain)
            * layout.pushing()
            / (setup.rule().alpha() - setup.rule().beta());
    this.channel = IntStream.of(sources).map(layout::channel).toArray();
    this.factor = IntStream.of(sources).mapToDouble(j -> scale * layout.weight(j)).toArray();
    this.tutorOf = tutorOf;
  }

  /** A tutor for each student, as defined. */
  public static Credit perStudent(Setup setup) {
    int[] sources = Misassignment.draw(setup);
    return new Credit(setup, sources, IntStream.range(0, sources.length).toArray());
  }

  /**
   * A tutor for each channel and direction, pushing before pulling. Tutors with the same drive do
   * the same, so one stands for all.
   */
  public static Credit shared(Setup setup) {
    Layout layout = setup.layout();
    int directions = layout.group() / layout.pushing();
    int[] sources =
        IntStream.range(0, layout.channels() * directions).map(k -> k * layout.pushing()).toArray();
    return new Credit(
        setup,
        sources,
        IntStream.of(Misassignment.draw(setup)).map(j -> j / layout.pushing()).toArray());
  }
}
