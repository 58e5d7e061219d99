package twostage.analysis;

import java.util.function.DoubleUnaryOperator;
import twostage.InputException;
import twostage.base.PortableMath;
import twostage.circuit.Circuits;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.student.Trace;
import twostage.settings.Experiment;
import twostage.settings.Time;
import twostage.settings.Units;

/**
 * The pairing experiment: how a weight changes when one conductor spike meets one tutor burst.
 *
 * @param spikes the spikes of the tutor's burst
 * @param apart the time between them
 * @param smoothing the time constant of their rate
 */
public record PlasticityCurve(int spikes, Time apart, Time smoothing) {
  /** The paper's protocol: 6 spikes, 2 ms apart, smoothed with 40 ms. */
  public static final PlasticityCurve BURST = new PlasticityCurve(6, Units.ms(2), Units.ms(40));

  /** Refuses an empty burst. */
  public PlasticityCurve {
    if (spikes < 1 || !(apart.value() >= 0) || !(smoothing.value() > 0)) {
      throw new InputException(
          "a burst of %d spikes, %s apart and smoothed with %s, is not possible; give positive values"
              .formatted(spikes, apart, smoothing));
    }
  }

  /**
   * ΔW under an experiment's plasticity rule, as a function of the lag in ms from the conductor's
   * spike to the middle of the burst. The trace is followed for as long as a rendition lasts.
   */
  public DoubleUnaryOperator of(Experiment experiment) {
    CircuitSpec spec = Circuits.withoutTutor(experiment.phases().get(0).settings());
    double dt = spec.clock().dt();
    double[] response = Trace.response(spec.rule(), spec.clock(), n -> n == 0 ? 1000 / dt : 0);
    return lag -> {
      double change = 0;
      for (int n = 0; n < response.length; n++) {
        change += response[n] * (rate((n + 0.5) * dt - lag) - spec.rule().theta());
      }
      return change;
    };
  }

  private double rate(double sinceMiddle) {
    double rate = 0;
    for (int k = 0; k < spikes; k++) {
      double age = sinceMiddle - (k - (spikes - 1) / 2.0) * apart.value();
      rate += age < 0 ? 0 : 1000 / smoothing.value() * PortableMath.exp(-age / smoothing.value());
    }
    return rate;
  }
}
