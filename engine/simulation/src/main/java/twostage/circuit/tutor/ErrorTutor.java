package twostage.circuit.tutor;

import static twostage.settings.Keys.tutor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.PortableMath;
import twostage.circuit.spec.CircuitSpec;
import twostage.settings.Experiment;
import twostage.settings.TutorRule;
import twostage.settings.TutorState;
import twostage.world.Booth;

/**
 * The tutor that follows the motor error: g = θ + ρ·wind·x, where x is the filtered drive.
 * Equations 3 and 5 of the paper.
 */
public final class ErrorTutor {
  private final CreditAssignment credit;
  private final double dt;
  private final double share;
  private final double theta;
  private final double range;
  private final boolean saturating;
  private final boolean active;
  private final double[] wind;
  private final double[] x;
  private final TutorRule.@Nullable Formula ownRule;
  private final List<DoubleUnaryOperator> ownMemories = new ArrayList<>();

  /** The tutors that {@code credit} lists. */
  public ErrorTutor(CircuitSpec spec, CreditAssignment credit) {
    Experiment e = spec.experiment();
    this.credit = credit;
    dt = spec.clock().dt();
    share = spec.clock().share(spec.tutorTau());
    theta = spec.rule().theta();
    range = e.number(tutor.range);
    saturating = e.get(tutor.saturating);
    active = spec.tutorState() == TutorState.ACTIVE;
    wind = spec.windDown();
    x = new double[credit.channel.length];
    ownRule = e.get(tutor.rule) instanceof TutorRule.Formula formula ? formula : null;
  }

  /** Starts a rendition. */
  public void reset() {
    Arrays.fill(x, 0);
    ownMemories.clear();
    for (int k = 0; ownRule != null && k < x.length; k++) {
      ownMemories.add(ownRule.start().memory(dt));
    }
  }

  /** One step; tutor k's rate goes to {@code g[offset + k]}. */
  public void step(int n, Booth booth, double[] g, int offset) {
    if (!active) {
      Arrays.fill(g, offset, offset + x.length, theta);
      return;
    }
    double reach = range * wind[n];
    for (int k = 0; k < x.length; k++) {
      double drive = credit.factor[k] * booth.heard(credit.channel[k]);
      double memory =
          ownRule == null ? x[k] + (drive - x[k]) * share : ownMemories.get(k).applyAsDouble(drive);
      if (Double.isNaN(memory) && Double.isFinite(booth.distance())) {
        throw new InputException(
            "a tutor's rate is NaN at "
                + Numbers.brief(n * dt)
                + " ms; check the functions given as tutor.rule, tutor.loss or readout.nonlinearity");
      }
      x[k] = memory;
      g[offset + k] =
          reach == 0 ? theta : theta + reach * (saturating ? PortableMath.tanh(memory) : memory);
    }
  }
}
