package twostage.internal.fast.rate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twostage.internal.model.Circuit;
import twostage.internal.model.readout.Readout;
import twostage.internal.model.student.StartingWeights;
import twostage.internal.model.tutor.Credit;
import twostage.internal.model.tutor.ErrorTutor;
import twostage.internal.setup.Clock;
import twostage.internal.setup.Layout;
import twostage.internal.setup.Setup;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Nonlinearity;

/**
 * The rate model with any student, tutor, readout and conductor. A conductor's weights are followed
 * step by step only from its first burst to its last, while they can act; {@link RateTails} adds
 * the rest when the rendition ends.
 */
public final class FastRate implements Circuit {
  private final int steps;
  private final double[][] weights;
  private final LiveConductors live;
  private final Readout readout;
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
  private final double[] drive;
  private final double[] g;
  private final double[] push;

  public FastRate(Setup setup) {
    Experiment e = setup.experiment();
    Layout layout = setup.layout();
    Credit credit = Credit.shared(setup);
    // After the wind-down g = θ, so no weight changes; and the output is no longer measured.
    steps = setup.clock().windDownSteps();
    weights = StartingWeights.of(setup, layout.students());
    live = new LiveConductors(setup);
    readout = new Readout(setup);
    tutor = new ErrorTutor(setup, credit);
    activation = e.get(Keys.student.activation);
    postsynaptic = e.get(Keys.plasticity.postsynaptic);
    clamped = setup.rule().nonNegative();
    theta = setup.rule().theta();
    tutorWeight = e.number(Keys.tutor.weight);
    channel = IntStream.range(0, layout.students()).map(layout::channel).toArray();
    readoutWeight = IntStream.range(0, layout.students()).mapToDouble(layout::weight).toArray();
    tutorOf = credit.tutorOf;
    input = new double[layout.students()];
    push = new double[layout.students()];
    drive = new double[layout.channels()];
    g = new double[credit.channel.length];
    // Without F′, students with one tutor get one push.
    tails =
        new RateTails(
            setup, steps, postsynaptic ? IntStream.range(0, push.length).toArray() : tutorOf);
  }

  @Override
  public double perform(int rendition) {
    live.draw(rendition);
    readout.reset();
    tutor.reset();
    Arrays.fill(g, 0);
    for (int n = 0; n < steps; n++) {
      if (n % 256 == 0) {
        Clock.stopIfInterrupted();
      }
      live.step(n);
      respond();
      readout.step(n, drive);
      tutor.step(n, readout, g, 0);
      learn(n);
    }
    tails.settle(live, weights);
    return readout.error();
  }

  private void respond() {
    for (int j = 0; j < input.length; j++) {
      input[j] = tutorWeight * (g[tutorOf[j]] - theta);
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

  private void learn(int n) {
    for (int j = 0; j < push.length; j++) {
      push[j] = (g[tutorOf[j]] - theta) * (postsynaptic ? activation.slope(input[j]) : 1);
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

  @Override
  public Matrix output() {
    return readout.output();
  }

  @Override
  public double[][] weights() {
    return weights;
  }

  @Override
  public List<double[]> memory() {
    return List.of(weights);
  }
}
