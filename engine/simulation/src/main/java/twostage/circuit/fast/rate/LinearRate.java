package twostage.circuit.fast.rate;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.Circuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.CircuitState;
import twostage.circuit.spec.Layout;
import twostage.circuit.spec.Lesions;
import twostage.circuit.spec.Readout;
import twostage.circuit.student.StartingWeights;
import twostage.circuit.student.Trace;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.Stimulus;
import twostage.internal.numerics.Events;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.world.BirdState;
import twostage.world.Booth;

/**
 * The rate model when all of it is linear, at a cost that does not depend on the number of
 * students.
 *
 * <p>Up to its sign, a student's g − θ is one of a few signals, one per channel. So every weight is
 * its starting value ± a change that depends only on the conductor and that channel, and the
 * readout needs only the weights summed over a channel's students. {@link ChannelPair} simulates
 * those sums.
 */
public final class LinearRate implements Circuit {
  private final CircuitSpec spec;

  private final Booth booth;
  private final double[][] outputs;

  private final Stimulus stimulus;
  private final Layout layout;
  private final Bursts bursts;
  private final double[][] starting;
  private final double[][] weights;
  private final int[] teacher;
  private final int[] sign;

  /** For each channel's signal and each conductor, the change so far. */
  private final double[][] changes;

  /** The readout weights; 0 for a lesioned student. */
  private final double[] m;

  private final List<ChannelPair.Channel> channels;
  private final ChannelPair[] pairs;
  private final Events edges;

  /** η·dt times a conductor's trace, by the steps since its burst began. */
  private final double[] ramp;

  /** That, summed over the conductors that are active at each step. */
  private final double[] activeTrace;

  private final double[] squares;

  public static boolean suits(CircuitSpec spec) {
    Experiment e = spec.experiment();
    return Readout.isLinear(e)
        && Bursts.isSequence(e)
        && e.get(Keys.student.activation) == Nonlinearity.BuiltIn.LINEAR
        && e.get(Keys.tutor.rule) == TutorRule.ERROR
        && !e.get(Keys.tutor.saturating)
        && !spec.rule().nonNegative()
        && ((spec.layout().channels() <= 2 && !Stimulus.isOn(spec))
            || e.number(Keys.tutor.misassigned) == 0);
  }

  public LinearRate(CircuitSpec spec, Booth booth) {
    this.booth = booth;
    CreditAssignment credit = CreditAssignment.shared(spec);
    this.spec = spec;
    double driveFactor = spec.tutorState() == TutorState.ACTIVE ? credit.factor[0] : 0;

    stimulus = new Stimulus(spec);
    layout = spec.layout();
    boolean[] lesioned = Lesions.students(spec);
    m =
        IntStream.range(0, lesioned.length)
            .mapToDouble(j -> lesioned[j] ? 0 : layout.weight(j))
            .toArray();
    bursts = new Bursts(spec);
    starting = StartingWeights.of(spec, layout.students());
    weights = new double[starting.length][layout.students()];
    teacher = IntStream.of(credit.tutorOf).map(k -> credit.channel[k]).toArray();
    sign =
        IntStream.of(credit.tutorOf)
            .map(k -> layout.weight(k * layout.pushing()) > 0 ? 1 : -1)
            .toArray();
    changes = new double[layout.channels()][starting.length];
    edges = new Events(2 * starting.length);

    ramp = Trace.response(spec.rule(), spec.clock(), n -> 1);
    activeTrace = new double[spec.spanSteps()];
    squares = new double[activeTrace.length];
    pairs = new ChannelPair[(layout.channels() + 1) / 2];
    channels = IntStream.range(0, 2 * pairs.length).mapToObj(a -> channel(a, a / 2 * 2)).toList();
    Arrays.setAll(
        pairs,
        p -> new ChannelPair(spec, driveFactor, channels.get(2 * p), channels.get(2 * p + 1)));
    outputs = channels.stream().map(channel -> channel.output).toArray(double[][]::new);
    sumStudents();
  }

  private void sumStudents() {
    for (int a = 0; a < layout.channels(); a++) {
      channels.get(a).startFrom(starting, m, a * layout.group(), layout.group());
    }
  }

  /** Channel a, in the pair that starts at {@code first}; past the last channel, a silent one. */
  private ChannelPair.Channel channel(int a, int first) {
    boolean real = a < layout.channels();
    double[] target =
        Arrays.copyOf(
            real ? spec.world().program().target().column(a) : new double[0], squares.length);
    double[] wanted = MathArrays.ebeSubtract(target, spec.world().shifts(a, target.length));
    ChannelPair.Channel channel =
        new ChannelPair.Channel(
            target,
            wanted,
            a == spec.world().window().channel() || !stimulus.isOn
                ? stimulus.z
                : new double[stimulus.z.length],
            real ? changes[a] : new double[starting.length]);
    for (int j = a * layout.group(); real && j < (a + 1) * layout.group(); j++) {
      channel.addStudent(m[j], teacher[j] - first, sign[j]);
    }
    return channel;
  }

  @Override
  public void perform(int rendition, long probe) {
    bursts.draw(rendition, probe);
    LiveConductors.listEdges(bursts, activeTrace.length, edges);
    Arrays.fill(activeTrace, 0);
    for (int i = 0; i < starting.length; i++) {
      int start = bursts.start[i];
      for (int n = start; n < bursts.end[i]; n++) {
        activeTrace[n] += ramp[n - start];
      }
    }
    Arrays.fill(squares, 0);
    for (ChannelPair pair : pairs) {
      pair.perform(bursts, edges, ramp, activeTrace, squares);
      pair.learn(bursts);
    }
    booth.take(outputs, squares);
  }

  @Override
  public double[][] weights() {
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < teacher.length; j++) {
        weights[i][j] = starting[i][j] + sign[j] * changes[teacher[j]][i];
      }
    }
    return weights;
  }

  private Matrix teachers() {
    return Matrix.of(2, teacher.length, (row, j) -> row == 0 ? teacher[j] : sign[j]);
  }

  /** W alone would be rounded, and a run that went on from it would have other bits. */
  @Override
  public BirdState state(int rendition) {
    return CircuitState.of(rendition, weights(), layout.students())
        .with(
            Map.of(
                CircuitState.BASE_WEIGHTS,
                    Matrix.of(starting.length, teacher.length, (i, j) -> starting[i][j]),
                CircuitState.CHANGES,
                    Matrix.of(changes.length, starting.length, (a, i) -> changes[a][i]),
                CircuitState.TEACHERS, teachers()));
  }

  @Override
  public void restore(BirdState state) {
    boolean alike = teachers().equals(state.parts().get(CircuitState.TEACHERS));
    Matrix base = state.get(alike ? CircuitState.BASE_WEIGHTS : CircuitState.WEIGHTS);
    Arrays.setAll(starting, base::row);
    for (int a = 0; a < changes.length; a++) {
      double[] change =
          alike ? state.get(CircuitState.CHANGES).row(a) : new double[starting.length];
      System.arraycopy(change, 0, changes[a], 0, change.length);
    }
    sumStudents();
  }
}
