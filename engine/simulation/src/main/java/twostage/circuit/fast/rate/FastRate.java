package twostage.circuit.fast.rate;

import java.util.Arrays;
import java.util.stream.IntStream;
import twostage.circuit.plain.SteppedCircuit;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.circuit.spec.Lesions;
import twostage.circuit.tutor.CreditAssignment;
import twostage.circuit.tutor.ErrorTutor;
import twostage.circuit.tutor.Stimulus;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;
import twostage.world.Booth;

/**
 * The rate model with any student, tutor, readout and conductor. A conductor's weights are followed
 * step by step only from its first burst to its last, while they can act; {@link RateTails} adds
 * the rest when the rendition ends.
 */
public final class FastRate extends SteppedCircuit {
  private final LiveConductors live;

  private final ErrorTutor tutor;
  private final RateTails tails;
  private final Nonlinearity activation;
  private final boolean postsynaptic;
  private final boolean clamped;
  private final double theta;
  private final double tutorWeight;
  private final int[] channel;
  private final double[] readoutWeight;
  private final int[] tutorOf;
  private final double[] input;

  private final double[] g;
  private final double[] push;
  private final Stimulus stimulus;

  public FastRate(CircuitSpec spec, Booth booth) {
    super(spec, booth, steps(spec));
    Experiment e = spec.experiment();
    Layout layout = spec.layout();
    CreditAssignment credit = CreditAssignment.shared(spec);

    live = new LiveConductors(spec);

    tutor = new ErrorTutor(spec, credit);
    activation = e.get(Keys.student.activation);
    postsynaptic = e.get(Keys.plasticity.postsynaptic);
    clamped = spec.rule().nonNegative();
    theta = spec.rule().theta();
    tutorWeight = spec.tutorWeight();
    channel = IntStream.range(0, layout.students()).map(layout::channel).toArray();
    boolean[] lesioned = Lesions.students(spec);
    readoutWeight =
        IntStream.range(0, layout.students())
            .mapToDouble(j -> lesioned[j] ? 0 : layout.weight(j))
            .toArray();
    stimulus = new Stimulus(spec);

    tutorOf = credit.tutorOf;
    input = new double[layout.students()];
    push = new double[layout.students()];

    g = new double[credit.channel.length];
    // Without F′, students with one tutor get one push.
    tails =
        new RateTails(
            spec,
            steps(spec),
            postsynaptic || (stimulus.isOn && e.number(Keys.tutor.misassigned) > 0)
                ? IntStream.range(0, push.length).toArray()
                : tutorOf);
  }

  /** After the wind-down g = θ unless a stimulus lingers, so no weight changes. */
  private static int steps(CircuitSpec spec) {
    return Stimulus.isOn(spec) && spec.experiment().number(Keys.stimulus.tau) > 0
        ? spec.clock().steps()
        : spec.windDownSteps();
  }

  @Override
  protected void begin(int rendition, long probe) {
    live.draw(rendition, probe);

    tutor.reset();
    Arrays.fill(g, 0);
  }

  @Override
  protected void respond(int n, double[] drive) {
    live.step(n);
    for (int j = 0; j < input.length; j++) {
      input[j] = tutorWeight * above(j, n - 1);
    }
    for (int k = 0; k < live.count(); k++) {
      double c = live.activity(live.conductor(k));
      double[] row = weights[live.conductor(k)];
      for (int j = 0; c != 0 && j < input.length; j++) {
        input[j] += row[j] * c;
      }
    }
    for (int a = 0, j = 0; a < drive.length; a++) {
      double sum = 0;
      for (; j < input.length && channel[j] == a; j++) {
        sum += readoutWeight[j] * activation.value(input[j]);
      }
      drive[a] = sum;
    }
  }

  @Override
  protected void learn(int n) {
    tutor.step(n, booth, g, 0);
    for (int j = 0; j < push.length; j++) {
      push[j] = above(j, n) * (postsynaptic ? activation.slope(input[j]) : 1);
      tails.note(n, j, push[j]);
    }
    for (int k = 0; k < live.count(); k++) {
      int i = live.conductor(k);
      double change = live.firstMode(i) + live.secondMode(i);
      double[] row = weights[i];
      for (int j = 0; j < push.length; j++) {
        double w = row[j] + change * push[j];
        row[j] = clamped && w < 0 ? 0 : w;
      }
    }
  }

  /** g − θ of a student's tutor at step n, which is the last that the tutor has had. */
  private double above(int student, int n) {
    double own = g[tutorOf[student]] - theta;
    return stimulus.isOn && n >= 0 ? own + stimulus.sign[student] * stimulus.z[n] : own;
  }

  @Override
  protected void end() {
    tails.settle(live, weights);
  }
}
