package twostage.circuit.conductor;

import static twostage.settings.Keys.conductor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Lesions;
import twostage.internal.numerics.RandomStream;
import twostage.settings.ConductorPattern;
import twostage.settings.Experiment;
import twostage.settings.Time;
import twostage.world.Clock;

/**
 * The rate model's conductor: in burst b, {@code neuron[b]} has {@code level[b]} from step {@code
 * start[b]} up to but excluding {@code end[b]}. Overlapping bursts add.
 */
public final class Bursts {
  public final int[] neuron;
  public final int[] start;
  public final int[] end;
  public final double[] level;
  private final Clock clock;
  private final int last;
  private final double length;
  private final double jitter;
  private final RandomStream random;
  private final boolean[] lesioned;

  /** The onsets without jitter, in ms; empty unless the pattern is the sequence. */
  private final double[] onsets;

  /** The bursts of a run. */
  public Bursts(CircuitSpec spec) {
    Experiment e = spec.experiment();
    int count = spec.conductors();
    clock = spec.clock();
    last = spec.spanSteps();
    length = length(spec);
    jitter = e.number(conductor.onsetJitter);
    random = spec.random("CONDUCTOR_JITTER");
    onsets = new double[isSequence(e) ? count : 0];
    Arrays.setAll(onsets, i -> i * (spec.span() - length) / Math.max(1, count - 1));
    List<Burst> bursts =
        isSequence(e)
            ? IntStream.range(0, count).mapToObj(i -> new Burst(i, 0, 0, 1)).toList()
            : e.find(conductor.activity).isPresent() ? ActivityFile.read(spec) : scatter(spec);
    lesioned = Lesions.conductors(spec);
    neuron = bursts.stream().mapToInt(Burst::neuron).toArray();
    start = bursts.stream().mapToInt(Burst::start).toArray();
    end =
        bursts.stream()
            .mapToInt(burst -> lesioned[burst.neuron()] ? burst.start() : burst.end())
            .toArray();
    level = bursts.stream().mapToDouble(Burst::level).toArray();
  }

  /** Whether conductor i has burst i and no other, at level 1. */
  public static boolean isSequence(Experiment e) {
    return e.find(conductor.activity).isEmpty()
        && e.get(conductor.pattern) == ConductorPattern.SEQUENCE;
  }

  public static double length(CircuitSpec spec) {
    Clock clock = spec.clock();
    return Math.max(
        clock.dt(),
        spec.experiment()
            .find(conductor.burstLength)
            .map(Time::value)
            .orElse(spec.span() / spec.conductors()));
  }

  /** Draws a rendition's jitter. */
  public void draw(int rendition, long probe) {
    random.start(rendition, probe);
    for (int i = 0; i < onsets.length; i++) {
      double onset = onsets[i] + random.jitter(jitter);
      start[i] = within(clock.round(onset), last);
      end[i] = lesioned[i] ? start[i] : within(clock.round(onset + length), last);
    }
  }

  /** Sets c to the conductors' activity at step n. */
  public void activity(int n, double[] c) {
    Arrays.fill(c, 0);
    for (int b = 0; b < neuron.length; b++) {
      if (start[b] <= n && n < end[b]) {
        c[neuron[b]] += level[b];
      }
    }
  }

  private static int within(int step, int last) {
    return Math.max(0, Math.min(last, step));
  }

  private static List<Burst> scatter(CircuitSpec spec) {
    Clock clock = spec.clock();
    double length = length(spec);
    double fraction = spec.experiment().number(conductor.activeFraction);
    RandomStream random = spec.random("CONDUCTOR_PATTERN");
    List<Burst> bursts = new ArrayList<>();
    for (int i = 0; i < spec.conductors(); i++) {
      for (int slot = 0; slot < Clock.stepsBefore(clock.duration(), length); slot++) {
        if (random.uniform() < fraction) {
          bursts.add(
              new Burst(
                  i,
                  within(clock.round(slot * length), clock.programSteps()),
                  within(clock.round((slot + 1) * length), clock.programSteps()),
                  1 / (fraction * spec.conductors())));
        }
      }
    }
    return bursts;
  }
}
