package twostage.internal.learners.tuned;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import twostage.internal.world.Hearing;
import twostage.internal.world.World;
import twostage.learners.Brain;
import twostage.learners.Draws;
import twostage.learners.Learner;
import twostage.learners.builtin.Conductors;
import twostage.settings.Keys;
import twostage.settings.Learners;

/**
 * The twin of {@code BasalGanglia} for one channel. Every number comes from the same operations in
 * the same order, so the bits are the same. A filter's step waits for the one before, so all
 * filters of one direction share a loop and wait together. The rest is in loops that Java turns
 * into vector instructions, and the steps in which nothing was ever heard are left out.
 */
public final class TunedBasalGanglia {
  private final Draws tutor;
  private final Draws motor;
  private final double exploration;
  private final double motorNoise;
  private final double kept;
  private final double readout;
  private final double width;
  private final double body;
  private final double bodyWidth;
  private final double settling;
  private final double noiseCost;
  private final double trace;
  private final double forgetting;
  private final double tutorRate;
  private final double efference;
  private final double studentRate;
  private final double alpha;
  private final double share1;
  private final double share2;
  private final boolean neutral;

  private final double[] w;
  private final double[] v;
  private final double[] bias;
  private final double[] usual;
  private final double[] expected;

  private final int[] conductor;
  private final int[] starts;
  private final double[] xi;
  private final double[] zeta;
  private final double[] y;
  private final double[] q;

  /** From this step on, both the loss and the expected loss are 0. */
  private int end;

  private final double[] zeros;

  public static boolean suits(World world) {
    return world.experiment().get(Keys.learner).equals(Learners.basalGanglia)
        && world.program().channels() == 1;
  }

  /** For a world whose settings the plain learner has accepted. */
  public static Learner.Recipe recipe(World world) {
    return brain -> {
      TunedBasalGanglia bird =
          new TunedBasalGanglia(brain, name -> world.experiment().number(Learners.parameter(name)));
      brain.sing(bird::sing);
      brain.split(
          Conductors.sung(bird.bias, bird.conductor, bird.y.length, bird.readout),
          Conductors.sung(bird.w, bird.conductor, bird.y.length, bird.readout));
      if (!brain.tutorIsSilent()) {
        brain.learn(heard -> bird.learn((Hearing) heard));
      }
    };
  }

  private TunedBasalGanglia(Brain brain, ToDoubleFunction<String> parameter) {
    ToDoubleFunction<String> share =
        name -> parameter.applyAsDouble(name) == 0 ? 1 : brain.dt() / parameter.applyAsDouble(name);
    boolean reachesStudent = !brain.tutorIsSilent() && !brain.tutorIsBlocked();
    tutor = brain.draws("tutor");
    motor = brain.draws("motor");
    exploration = reachesStudent ? parameter.applyAsDouble("exploration") : 0;
    motorNoise = parameter.applyAsDouble("motorNoise");
    kept = StrictMath.exp(-brain.dt() / parameter.applyAsDouble("noiseTau"));
    readout = share.applyAsDouble("readoutTau");
    width = parameter.applyAsDouble("width");
    body = parameter.applyAsDouble("body");
    bodyWidth = parameter.applyAsDouble("bodyWidth");
    settling = 1 / parameter.applyAsDouble("habit");
    noiseCost = parameter.applyAsDouble("noiseCost");
    trace = share.applyAsDouble("traceTau");
    forgetting = 1 / parameter.applyAsDouble("memory");
    tutorRate = parameter.applyAsDouble("tutorRate");
    efference = parameter.applyAsDouble("efference");
    studentRate = parameter.applyAsDouble("studentRate");
    alpha = parameter.applyAsDouble("alpha");
    share1 = share.applyAsDouble("tau1");
    share2 = share.applyAsDouble("tau2");
    neutral = brain.tutorIsNeutral();

    int steps = brain.programSteps();
    starts = Conductors.starts(brain);
    conductor = Conductors.ofSteps(starts);
    expected = brain.state("expected", brain.heardSteps());
    w =
        brain.state(
            "student",
            Conductors.addMeans(new double[starts.length - 1], 1, brain.target(), starts));
    v = brain.state("tutor", w.length);
    usual = brain.state("usual", brain.target());
    bias = reachesStudent && !neutral ? v : new double[v.length];
    xi = new double[steps];
    zeta = new double[steps];
    y = new double[steps];
    q = new double[expected.length];
    zeros = q.clone();
  }

  private double[] sing() {
    tutor.normals(xi);
    motor.normals(zeta);
    smooth(xi, zeta, y);
    return y;
  }

  private void smooth(double[] xi, double[] zeta, double[] y) {
    double fresh = Math.sqrt(1 - kept * kept);
    double perTutor = exploration * fresh;
    double perMotor = motorNoise * fresh;
    double keptOutput = 1 - readout;
    double x = xi[0] *= exploration;
    double z = zeta[0] *= motorNoise;
    double out = w[0] + bias[0] + x + z;
    y[0] = out;
    int i = 0;
    int next = starts[1];
    double weight = w[0] + bias[0];
    for (int k = 1; k < y.length; k++) {
      if (k == next) {
        weight = w[++i] + bias[i];
        next = starts[i + 1];
      }
      xi[k] = x = kept * x + perTutor * xi[k];
      zeta[k] = z = kept * z + perMotor * zeta[k];
      y[k] = out = keptOutput * out + readout * (weight + x + z);
    }
  }

  private void learn(Hearing heard) {
    // A restored bird may expect a loss where this phase has none.
    end = Math.max(y.length, heard.end());
    while (Arrays.mismatch(expected, end, expected.length, zeros, end, zeros.length) >= 0) {
      end = Math.min(expected.length, end + 8);
    }
    hear(heard.penalties(), heard.errors(), q, end, noiseCost, width * width);
    feel(y, usual, q, body, bodyWidth * bodyWidth, settling);
    if (!neutral) {
      compare(expected, q, end, forgetting, trace);
    }
    teach();
  }

  private static void hear(
      double[] p, double[] e, double[] q, int end, double cost, double square) {
    for (int n = 0; n < end; n++) {
      q[n] = cost * p[n] + e[n] * e[n] / (e[n] * e[n] + square);
    }
  }

  private static void feel(
      double[] y, double[] usual, double[] q, double body, double square, double settling) {
    for (int n = 0; n < y.length; n++) {
      double unusual = y[n] - usual[n];
      q[n] += body * (unusual * unusual / (unusual * unusual + square));
      usual[n] += unusual * settling;
    }
  }

  /** Leaves in q what each step adds to the dopamine signal. */
  private static void compare(
      double[] expected, double[] q, int end, double forgetting, double trace) {
    for (int n = 0; n < end; n++) {
      double better = expected[n] - q[n];
      expected[n] -= better * forgetting;
      q[n] = trace * better;
    }
  }

  private void teach() {
    double keptTrace = 1 - trace;
    double kept1 = 1 - share1;
    double kept2 = 1 - share2;
    double beta = alpha - 1;
    double d = 0;
    for (int n = end - 1; n >= y.length; n--) {
      d = keptTrace * d + q[n];
    }
    double g1 = 0;
    double g2 = 0;
    double forTutor = 0;
    double forStudent = 0;
    int i = w.length - 1;
    int first = starts[i];
    double given = bias[i];
    for (int k = y.length - 1; k >= 0; k--) {
      d = keptTrace * d + q[k];
      forTutor += d * (xi[k] + efference * zeta[k]);
      double g = xi[k] + given;
      g2 = kept2 * g2 + share2 * g;
      if (alpha == 0) {
        forStudent += g2;
      } else {
        g1 = kept1 * g1 + share1 * g;
        forStudent += alpha * g1 - beta * g2;
      }
      if (k == first) {
        double count = starts[i + 1] - first;
        w[i] += studentRate * forStudent / count;
        if (!neutral) {
          v[i] += tutorRate * forTutor / count;
        }
        forTutor = 0;
        forStudent = 0;
        i = Math.max(0, i - 1);
        first = starts[i];
        given = bias[i];
      }
    }
  }
}
