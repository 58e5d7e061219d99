package twostage.circuit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.assertClose;
import static twostage.Fixtures.settings;
import static twostage.Fixtures.spec;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import twostage.base.PortableMath;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Readout;
import twostage.circuit.student.StartingWeights;
import twostage.circuit.student.Trace;
import twostage.circuit.tutor.Misassignment;
import twostage.circuit.tutor.TutorSpikes;
import twostage.circuit.tutor.TutorTable;
import twostage.internal.numerics.RandomStream;
import twostage.lab.Engine;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Keys;
import twostage.settings.Loss;
import twostage.settings.Nonlinearity;
import twostage.world.Booth;

/** What the reference cases do not cover. */
class ClosedFormTest {
  @Test
  void tExpKernelHasItsShapeAndMeanDelay() {
    CircuitSpec spec =
        spec(
            settings(
                "plasticity.kernel=tExp; plasticity.alpha=1; plasticity.tau1=40 ms; plasticity.rate=1; dt=0.05 ms"));
    double[] response =
        Trace.response(spec.rule(), spec.clock(), n -> n == 0 ? 1 / 0.05 / 0.05 : 0);
    assertClose(
        "kernel",
        response,
        IntStream.range(0, response.length)
            .mapToDouble(n -> (n + 1) * 0.05 * Math.exp(-n * 0.05 / 40) / 1600)
            .toArray(),
        2e-3);
    assertThat(spec.tutorTau()).isEqualTo(80);
  }

  @Test
  void ownKernelIsScaledAndMatchedByItsMeanDelay() {
    CircuitSpec spec =
        spec(
            settings("plasticity.alpha=3")
                .with(Keys.plasticity.kernel, Kernel.of(t -> t < 100 ? 7 : 0)));
    assertThat(spec.tutorTau()).isCloseTo(3 * 50 - 2 * 40, within(1e-9));
  }

  @Test
  void misassignmentPermutesTheRightNumberAcrossChannels() {
    int[] source =
        Misassignment.draw(
            spec(
                settings(
                    "program.target=fiveChannels; student.perChannel=10; tutor.misassigned=0.25")));
    assertThat(IntStream.of(source).sorted().toArray()).isEqualTo(IntStream.range(0, 50).toArray());
    for (int a = 0; a < 5; a++) {
      int channel = a;
      int[] moved = IntStream.range(10 * a, 10 * a + 10).filter(j -> source[j] != j).toArray();
      // 2.5 rounds to even.
      assertThat(moved).hasSize(2);
      assertThat(IntStream.of(moved)).allMatch(j -> source[j] / 10 != channel);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void halfMisassignedTeachesOnlyTheSumOfTwoChannels(Engine engine) {
    Experiment e =
        settings(
            "student.perChannel=4; tutor.misassigned=0.5; conductor.onsetJitter=0; renditions=6");
    Result result = LAB.withEngine(engine).run(e, Recording.of(Signal.OUTPUT, 0, 5));
    Function<Matrix, double[]> difference =
        y -> IntStream.range(0, y.rows()).mapToDouble(n -> y.at(n, 0) - y.at(n, 1)).toArray();
    assertClose(
        "difference",
        difference.apply(result.matrix(Signal.OUTPUT, 5)),
        difference.apply(result.matrix(Signal.OUTPUT, 0)),
        1e-12);
    assertThat(result.finalError()).isLessThan(0.9 * result.firstError());
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void postsynapticRuleMultipliesByTheSlope(Engine engine) {
    // A student with F = 3x under the F′ rule is a linear one with three times the readout and η.
    Experiment steep =
        settings("renditions=4; plasticity.postsynaptic=true")
            .with(Keys.student.activation, x -> 3 * x);
    Experiment linear =
        settings("renditions=4; readout.scale=3; plasticity.rate=0.003")
            .with(Keys.tutor.gain, 0.5 / 3);
    assertClose(
        "errors",
        LAB.withEngine(engine).run(steep).errorValues(),
        LAB.run(linear).errorValues(),
        1e-8);
  }

  @Test
  void builtInSlopesAreDerivatives() {
    for (Nonlinearity f : Nonlinearity.BuiltIn.values()) {
      Nonlinearity numerical = x -> f.value(x);
      for (double x : new double[] {-800, -3, 0.5, 120}) {
        assertThat(f.slope(x)).isCloseTo(numerical.slope(x), within(1e-7));
      }
    }
    for (Loss loss : Loss.BuiltIn.values()) {
      Loss numerical = (y, target) -> loss.value(y, target);
      assertThat(loss.slope(2, 5)).isCloseTo(numerical.slope(2, 5), within(1e-7));
    }
  }

  @Test
  void tutorSeesTheLossSlopeTimesTheReadoutSlope() {
    CircuitSpec spec =
        spec(
            settings(
                "tutor.loss=absolute; tutor.knowsNonlinearity=true; readout.nonlinearity=sigmoid; readout.tau=0"));
    Booth booth = new Booth(spec.world());
    new Readout(spec, booth).step(0, new double[] {100, 100});
    assertThat(booth.heard(0)).isCloseTo(0.5, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource({"1.1 ms, 6", "1.2 ms, 7", "0.6 ms, 4", "0 ms, 1"})
  void refractoryPeriodIsTheSameWheneverItStarts(String refractory, int interval) {
    Experiment e =
        settings(
            "model=spiking; renditions=1; student.perChannel=1; conductor.count=2; student.inhibition=0; student.current=1000 nA; student.refractory="
                + refractory);
    for (Engine engine : Engine.values()) {
      double[] times =
          LAB.withEngine(engine)
              .run(e, Recording.parse("spikes:0:1"))
              .matrix(Signal.STUDENT_SPIKES, 0)
              .column(1);
      assertClose(
          "times",
          times,
          IntStream.range(0, 4999 / interval + 1).mapToDouble(k -> k * interval * 0.2).toArray(),
          1e-12);
    }
  }

  @Test
  void tutorSpikesFollowThePerStepLaw() {
    CircuitSpec spec = spec(settings("model=spiking; student.perChannel=2"));
    double[] probability = {0, 0.01, 0.3, 0.7};
    TutorTable f = TutorTable.perStudent(spec, 4);
    Arrays.setAll(f.values, k -> 5000 * probability[(k + k / 4) % 4]);
    TutorSpikes sampler = new TutorSpikes(spec);
    double[] counts = new double[4];
    double pairs = 0;
    for (int r = 0; r < 40; r++) {
      sampler.draw(r, 0, f);
      BitSet fired = new BitSet();
      for (int k = 0; k < sampler.spikes.size(); k++) {
        int kind = (sampler.spikes.step(k) + sampler.spikes.index(k)) % 4;
        int cell = 4 * sampler.spikes.step(k) + sampler.spikes.index(k);
        counts[kind]++;
        fired.set(cell);
        pairs += kind == 3 && cell >= 4 && fired.get(cell - 4) ? 1 : 0;
      }
    }
    int cells = 40 * 5000;
    for (int kind = 0; kind < 4; kind++) {
      assertBinomial(counts[kind], cells, probability[kind]);
    }
    assertBinomial(pairs, cells - 40, 0.3 * 0.7);
  }

  @Test
  void certainAndImpossibleSpikes() {
    CircuitSpec spec = spec(settings("model=spiking; student.perChannel=1"));
    TutorTable f = TutorTable.perStudent(spec, 2);
    Arrays.setAll(f.values, k -> k % 2 == 0 ? 1e9 : -5);
    TutorSpikes sampler = new TutorSpikes(spec);
    sampler.draw(0, 0, f);
    assertThat(IntStream.range(0, sampler.spikes.size()).map(sampler.spikes::index).toArray())
        .hasSize(5000)
        .containsOnly(0);
  }

  @Test
  void conductorBurstsTileTheSpan() {
    Result result =
        LAB.run(
            settings(
                "model=spiking; renditions=200; student.perChannel=1; dt=0.05 ms; conductor.count=3"),
            Recording.parse("conductor_spikes:all:1"));
    double interval = 1000 / 632.0;
    for (int k : new int[] {0, 4}) {
      double[] times =
          result.recorded(Signal.CONDUCTOR_SPIKES).values().stream()
              .mapToDouble(m -> m.at(k, 1))
              .toArray();
      double sd = Math.sqrt((0.3 * 0.3 + k * 0.2 * 0.2) / 3);
      assertThat(StatUtils.mean(times))
          .isCloseTo((625 - 4 * interval) / 2 + k * interval, within(4 * sd / Math.sqrt(200)));
      assertThat(Math.sqrt(StatUtils.variance(times))).isCloseTo(sd, withinPercentage(20));
    }
  }

  @Test
  void startingWeightsAreSparseAndLogNormal() {
    double[] w =
        Stream.of(StartingWeights.of(spec(settings("model=spiking; student.perChannel=200")), 400))
            .flatMapToDouble(DoubleStream::of)
            .filter(x -> x > 0)
            .toArray();
    assertBinomial(w.length, 300 * 400, 148.0 / 300);
    assertThat(StatUtils.mean(w)).isCloseTo(32.6, withinPercentage(1));
    assertThat(Math.sqrt(StatUtils.variance(w))).isCloseTo(17.4, withinPercentage(2));
    assertThat(StatUtils.percentile(w, 50))
        .isCloseTo(32.6 / Math.hypot(1, 17.4 / 32.6), withinPercentage(1));
  }

  @Test
  void randomPatternHasItsShareAndLevel() {
    Bursts bursts =
        new Bursts(
            spec(
                settings(
                    "conductor.pattern=random; conductor.burstLength=30 ms; conductor.count=1000")));
    assertBinomial(bursts.level.length, 20 * 1000, 0.1);
    assertThat(bursts.level).containsOnly(0.01);
    assertThat(IntStream.range(0, bursts.start.length))
        .allMatch(b -> bursts.start[b] % 30 == 0 && bursts.end[b] == bursts.start[b] + 30);
  }

  @Test
  void portableFunctionsMatchStrictMath() {
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < 20_000; k++) {
      double x = random.nextDouble(-1, 1) * (k % 2 == 0 ? 720 : 3);
      double u = Math.pow(1 - random.nextDouble(), k % 2 == 0 ? 1 : 9);
      assertThat(PortableMath.exp(Math.min(x, 709)))
          .isCloseTo(StrictMath.exp(Math.min(x, 709)), withinPercentage(1e-13));
      assertThat(PortableMath.tanh(x)).isCloseTo(StrictMath.tanh(x), within(1e-15));
      assertThat(PortableMath.log(u))
          .isCloseTo(StrictMath.log(u), within(1e-15 * (1 - StrictMath.log(u))));
    }
  }

  @Test
  void generatorIsTheSplitMix64OfTheJdk() {
    assertThat(RandomStream.mix(42 + 0x9E3779B97F4A7C15L))
        .isEqualTo(new SplittableRandom(42).nextLong());
  }

  private static void assertBinomial(double count, int trials, double p) {
    assertThat(count).isCloseTo(trials * p, within(4 * Math.sqrt(trials * p * (1 - p))));
  }
}
