package twostage.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static twostage.Fixtures.assertClose;
import static twostage.settings.Keys.conductor;
import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.program;
import static twostage.settings.Keys.student;
import static twostage.settings.Keys.tutor;
import static twostage.settings.Units.ms;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Target;
import twostage.settings.TutorRule;

class FastEqualsPlainTest {
  private static final String SHARED =
      """
      renditions = 3
      program.relaxation = 0 ms | 7 ms | 130 ms | 420 ms
      conductor.count = 1 | 2 | 17 | 40
      conductor.overhang = 0 ms | 25 ms | 200 ms
      conductor.onsetJitter = 0 ms | 0.3 ms | 30 ms
      student.perChannel = 1 | 3 | 5
      weights.perStudent = all | 9
      plasticity.alpha = -0.75 | 0 | 1 | 2 | 7 | 511
      plasticity.tau1 = 80 ms | 80 ms | 40 ms | 20 ms | 5 ms | 5.1 ms | 3 ms | 0 ms
      plasticity.tau2 = 40 ms | 40 ms | 40 ms | 10 ms | 80 ms | 5 ms | 0 ms
      plasticity.kernel = exp | exp | exp | exp | tExp
      plasticity.threshold = 80 Hz | 80 Hz | 20 Hz | 0 Hz
      tutor.tau = 0 ms | 40 ms | 1000 ms
      readout.mode = sum | pushPull
      readout.tau = 25 ms | 0 ms
      readout.nonlinearity = none | none | none | sigmoid
      tutor.knowsNonlinearity = false | true
      """;

  private static final String LINEAR =
      """
      dt = 1 ms | 0.7 ms | 2.5 ms
      conductor.burstLength = 1 ms | 6 ms | 31 ms
      """;

  private static final String NONLINEAR =
      """
      conductor.pattern = sequence | sequence | random
      student.activation = linear | rectified | softplus
      plasticity.nonNegative = true | true | false
      plasticity.postsynaptic = false | true
      plasticity.rate = 0.001 | 0.01
      tutor.saturating = false | true
      """;

  private static final String SPIKING =
      """
      model = spiking
      dt = 0.2 ms | 0.35 ms | 1 ms | 2.9 ms
      conductor.spikesPerBurst = 1 | 5 | 9
      conductor.burstRate = 632 Hz | 150 Hz
      conductor.spikeJitter = 0.2 ms | 4 ms
      student.refractory = 0 ms | 1.1 ms | 2 ms
      weights.mean = 1 pA | 32.6 pA | 200 pA
      plasticity.rate = 3e-6 | 1e-4
      plasticity.nonNegative = true | true | true | false
      tutor.rule = error | reinforcement
      tutor.saturating = true | false
      tutor.smoothing = 5 ms | 12.5 ms | 40 ms
      tutor.learningRate = 0.004 | 0.2
      """;

  private static final String DONE_TO_ANY =
      """
      window.from = 0 ms | 9 ms | 30 ms
      window.to = 40 ms | 55 ms
      feedback.delay = 0 ms | 0 ms | 3 ms | 25 ms | 400 ms
      feedback.shift = 0 | -9
      stimulus.rate = 0 Hz | 40 Hz | -100 Hz
      stimulus.tau = 0 ms | 160 ms
      tutor.state = active | active | neutral | silent
      conductor.lesioned = 0 | 0.3
      student.lesioned = 0 | 0.4
      tutor.range = 80 Hz | 30 Hz
      tutor.tau = 40 ms | 300 ms
      """;

  private static final String DONE_TO_SPIKING =
      """
      tutor.spikesPerBurst = 1 | 4
      tutor.burstRate = 400 Hz | 9000 Hz
      tutor.rule = error | reinforcement
      plasticity.nonNegative = true | false
      noise.escape = up | down
      noise.delay = 0 ms | 10 ms
      """;

  private static Experiment choose(Experiment e, String choices, Random random) {
    for (String line : choices.lines().toList()) {
      String[] parts = line.split(" [=|] ", -1);
      e = e.with(parts[0], parts[1 + random.nextInt(parts.length - 1)]);
    }
    return e;
  }

  @Provide
  Arbitrary<Experiment> protocols() {
    return Arbitraries.oneOf(linear(), nonlinear(), spiking())
        .flatMap(
            base ->
                Arbitraries.randomValue(
                    random -> {
                      boolean spiking = base.model() == Model.SPIKING;
                      int channels = ((Target.Formula) base.get(program.target)).channels();
                      UnaryOperator<Experiment> changes =
                          e -> {
                            e =
                                choose(e, DONE_TO_ANY + (spiking ? DONE_TO_SPIKING : ""), random)
                                    .with(Keys.window.channel, random.nextInt(channels));
                            boolean reward = e.get(tutor.rule) == TutorRule.REINFORCEMENT;
                            return e.with(Keys.noise.penalty, reward ? 50 : 0)
                                .with(
                                    tutor.misassigned,
                                    channels > 1 && !reward && random.nextInt(3) == 0 ? 0.4 : 0);
                          };
                      return (spiking ? base.with(student.spread, 0.2 * random.nextInt(2)) : base)
                          .with(Keys.renditions, 1)
                          .followedBy("a", 2, changes)
                          .followedBy("b", 2, changes)
                          .probedBy("p", 2, 2, changes);
                    }));
  }

  @Tag("slow")
  @Property(tries = 450, seed = "4")
  void anyProtocol(@ForAll("protocols") Experiment e) {
    assertSame(
        e,
        e.model() == Model.SPIKING
            ? Lab.USUAL.and(Recording.parse("tutor_rates spikes tutor_spikes"))
            : Lab.USUAL);
  }

  @Provide
  Arbitrary<Experiment> linear() {
    return experiments(SHARED + LINEAR);
  }

  @Provide
  Arbitrary<Experiment> nonlinear() {
    return experiments(SHARED + LINEAR + NONLINEAR);
  }

  @Provide
  Arbitrary<Experiment> spiking() {
    return experiments(SHARED + SPIKING);
  }

  private static Arbitrary<Experiment> experiments(String choices) {
    return Arbitraries.randomValue(
        random -> {
          Experiment e =
              choose(Experiment.rateModel().with(Keys.seed, random.nextInt(1000)), choices, random);
          int channels = 1 + random.nextInt(3);
          e =
              e.with(
                  program.target,
                  Target.of(
                      ms(61 + random.nextInt(200)),
                      channels,
                      (a, t) -> 40 + 30 * Math.sin(t / 25 + a)));
          return channels > 1 && e.get(tutor.rule) == TutorRule.ERROR && random.nextBoolean()
              ? e.with(tutor.misassigned, 0.4)
              : e;
        });
  }

  @Property(tries = 300, seed = "1")
  void linearRateModel(@ForAll("linear") Experiment e) {
    assertSame(e, Lab.USUAL);
  }

  @Property(tries = 300, seed = "2")
  void anyRateModel(@ForAll("nonlinear") Experiment e) {
    assertSame(e, Lab.USUAL);
  }

  @Tag("slow")
  @Property(tries = 600, seed = "3")
  void spikingModel(@ForAll("spiking") Experiment e) {
    assertSame(e, Lab.USUAL.and(Recording.parse("tutor_rates spikes tutor_spikes synapses")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "plasticity.alpha=1",
        "plasticity.matchedTau=10 ms",
        "plasticity.matchedTau=20480 ms; tutor.tau=10 ms",
        "tutor.rule=reinforcement; plasticity.alpha=10"
      })
  void spikingModelAtFullSize(String settings) {
    assertSame(
        Fixtures.settings("model=spiking; renditions=2; program.relaxation=1200 ms; " + settings),
        Lab.USUAL);
  }

  @Test
  void plugIns() {
    for (Experiment base :
        List.of(
            Experiment.rateModel().with(student.activation, x -> 30 * Math.tanh(x / 30)),
            Experiment.spikingModel().with(Keys.dt, ms(1)))) {
      Experiment e =
          base.with(Keys.renditions, 3)
              .with(conductor.count, 20)
              .with(student.perChannel, 3)
              .with(plasticity.alpha, 3)
              .with(tutor.loss, (y, target) -> Math.log(Math.cosh(y - target)))
              .with(tutor.rule, TutorRule.of(dt -> d -> Math.max(0, d)));
      assertSame(e, Lab.USUAL);
      assertSame(e.with(plasticity.kernel, Kernel.of(t -> t < 100 ? 1 : 0)), Lab.USUAL);
    }
  }

  private static void assertSame(Experiment e, Recording recording) {
    Result plain = Fixtures.simulate(e, true, recording);
    Result fast = Fixtures.simulate(e, false, recording);
    assertThat(fast.renditions()).isEqualTo(plain.renditions());
    assertThat(fast.diverged()).isEqualTo(plain.diverged());
    if (!plain.diverged()) {
      assertClose("errors", fast.errorValues(), plain.errorValues(), 1e-9);
      for (Signal signal :
          Stream.concat(
                  recording.selections().keySet().stream(), Stream.of(Signal.WINDOW, Signal.PROBES))
              .toList()) {
        plain
            .recorded(signal)
            .forEach(
                (r, m) ->
                    assertClose(
                        signal.name(),
                        scaled(signal, fast.matrix(signal, r)),
                        scaled(signal, m),
                        1e-9));
      }
    }
  }

  /** Where push and pull cancel, the output is 0 up to rounding, and has no scale of its own. */
  private static double[] scaled(Signal signal, Matrix values) {
    return signal == Signal.OUTPUT ? ArrayUtils.add(values.toArray(), 1) : values.toArray();
  }
}
