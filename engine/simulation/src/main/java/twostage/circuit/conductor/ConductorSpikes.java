package twostage.circuit.conductor;

import static twostage.settings.Keys.conductor;

import org.jspecify.annotations.Nullable;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Lesions;
import twostage.circuit.spec.ReplayedSpikes;
import twostage.internal.numerics.Events;
import twostage.internal.numerics.RandomStream;
import twostage.settings.Experiment;
import twostage.world.Clock;

/** The spiking model's conductor: a jittered burst from each neuron in turn. */
public final class ConductorSpikes {
  /** The time constant, in ms, of the conductors' and the students' rates. */
  public static final double RATE_TAU = 5;

  /** This rendition's spikes, in order of time. */
  public final Events spikes;

  private final Clock clock;
  private final double span;
  private final int count;
  private final double interval;
  private final double onsetJitter;
  private final double spikeJitter;
  private final RandomStream random;
  private final @Nullable ReplayedSpikes replayed;
  private final int[] burst;
  private final boolean[] lesioned;

  /** The conductor of a run. */
  public ConductorSpikes(CircuitSpec spec) {
    Experiment e = spec.experiment();
    clock = spec.clock();
    span = spec.span();
    count = spec.conductors();
    lesioned = Lesions.conductors(spec);
    burst = new int[e.get(conductor.spikesPerBurst)];
    interval = 1000 / e.number(conductor.burstRate);
    onsetJitter = e.number(conductor.onsetJitter);
    spikeJitter = e.number(conductor.spikeJitter);
    random = spec.random("CONDUCTOR_JITTER");
    replayed = ReplayedSpikes.of(spec, conductor.spikes).orElse(null);
    spikes = new Events(count * burst.length);
  }

  /** Draws a rendition's spikes. */
  public void draw(int rendition, long probe) {
    spikes.clear();
    if (replayed != null) {
      replayed.copy(rendition, spikes, lesioned);
      return;
    }
    random.start(rendition, probe);
    int steps = clock.steps();
    int latest = clock.round(span - clock.dt());
    for (int i = 0; i < count; i++) {
      double time =
          i * (span - (burst.length - 1) * interval) / Math.max(1, count - 1)
              + random.jitter(onsetJitter);
      for (int k = 0; k < burst.length; k++) {
        burst[k] = Math.max(0, Math.min(latest, clock.round(time)));
        if (burst[k] < steps && !lesioned[i] && isNew(k)) {
          spikes.add(burst[k], i);
        }
        time += interval + random.jitter(spikeJitter);
      }
    }
    spikes.sort(steps);
  }

  /** Spikes that land in one step are one spike. */
  private boolean isNew(int k) {
    for (int earlier = 0; earlier < k; earlier++) {
      if (burst[earlier] == burst[k]) {
        return false;
      }
    }
    return true;
  }
}
