package twostage.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;
import twostage.Fixtures;
import twostage.InputException;
import twostage.lab.Lab;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.settings.Time;
import twostage.settings.Units;

class TheoryTest {
  private static final Experiment EXACT =
      Experiment.rateModel().with("conductor.onsetJitter", "0 ms").with("weights.sd", "0");

  @ParameterizedTest
  @CsvSource({
    "0,40,0,98.91014758,0.99997,0.986,0.13127842",
    "7,320,0,99.66002092,1.00001,1.107,0.64356851",
    "63,2560,0,99.60883479,1.00050,1.992,3.9768436",
    "7,2560,0,99.92454901,1.00000,1.005,1.4642756",
    "3,20,0,99.91344088,1.0001,1254,1898.8806",
    "0,40,25,99.39135548,1.0008,2.564e5,94109.19",
    "7,320,25,99.44847185,1.00006,1.363,0.18050202"
  })
  void theTableOfASecondImplementation(
      double alpha,
      double tau,
      double delay,
      double trace,
      BigDecimal largest,
      double growth,
      double error) {
    Theory theory =
        Theory.of(
            EXACT
                .with(Keys.plasticity.alpha, alpha)
                .with(Keys.tutor.tau, Units.ms(tau))
                .with(Keys.feedback.delay, Units.ms(delay)));
    Matrix a = theory.map();
    assertThat(IntStream.range(0, 100).mapToDouble(i -> a.at(i, i)).sum())
        .isCloseTo(trace, within(1e-8));
    assertThat(theory.modes().stream().mapToDouble(Mode::real).sum())
        .isCloseTo(trace, within(1e-8));
    // With a delay this eigenvalue has a condition number of 10¹²: even A and its transpose
    // disagree.
    assertThat(theory.modes().get(0).size())
        .isCloseTo(
            largest.doubleValue(),
            within(delay == 0 ? largest.ulp().doubleValue() : 0.25 * (largest.doubleValue() - 1)));
    assertThat(theory.growth(1000) / growth).isCloseTo(1, within(1e-3));
    assertThat(theory.error(999) / error).isCloseTo(1, within(1e-7));
  }

  @Test
  void aMillionRenditionsGiveTenThousandRows() {
    Theory theory =
        Theory.of(EXACT.with(Keys.plasticity.alpha, 7).with(Keys.renditions, 1_000_000));
    Table errors = theory.errors();
    assertThat(errors.intColumn("rendition").asList())
        .hasSize(10_000)
        .startsWith(0)
        .endsWith(999_999)
        .doesNotHaveDuplicates();
    assertThat(errors.doubleColumn("error").getDouble(9999))
        .isCloseTo(229, within(0.5))
        .isCloseTo(theory.finalError(), within(1e-6));
    int stable = theory.stableFor().orElseThrow();
    assertThat(theory.error(0))
        .isBetween(theory.error(stable - 1) / (1 + 1e-6), theory.error(stable));
    assertThat(theory.verdict().get(0)).startsWith("Learns at first, and then gets worse");
  }

  @Test
  void itEqualsThePlainSimulationOnRandomSettings() {
    Random random = new Random(1);
    List<String> choices =
        List.of(
            "seed=1|2|3",
            "conductor.count=1|7|30",
            "plasticity.alpha=0|1|7",
            "tutor.tau=matched|0|60 ms",
            "feedback.delay=0|7 ms|40 ms",
            "student.perChannel=1|4",
            "readout.mode=sum|pushPull",
            "readout.tau=0|25 ms",
            "readout.scale=1|0.6",
            "plasticity.kernel=exp|tExp",
            "conductor.pattern=sequence|sequence|random",
            "program.target=smooth|fiveChannels",
            "program.relaxation=0|150 ms",
            "dt=1 ms|2.5 ms",
            "feedback.shift=0|3",
            "stimulus.rate=0|0|9 Hz",
            "tutor.state=active|active|active|neutral|silent",
            "student.lesioned=0|0.3",
            "conductor.lesioned=0|0.2",
            "plasticity.rate=1e-5|1e-4",
            "plasticity.postsynaptic=true|false");
    for (int k = 0; k < 150; k++) {
      Experiment e =
          Experiment.rateModel().with("conductor.onsetJitter", "0 ms").with(Keys.renditions, 12);
      for (String choice : choices) {
        String[] parts = choice.split("[=|]", -1);
        e = e.with(parts[0], parts[1 + random.nextInt(parts.length - 1)]);
      }
      Result run = Fixtures.simulate(e, true, Lab.usual(e));
      double[] predicted = Theory.of(e).errors().doubleColumn("error").asDoubleArray();
      for (int r = 0; r < run.renditions(); r++) {
        assertThat(predicted[r] / run.error(r)).as("%s", e).isCloseTo(1, within(1e-8));
      }
    }
  }

  @Test
  void itClassesEveryCellOfFigure3CAsTheSimulationDoes() {
    List<Time> taus = Units.doublings(Units.ms(10), 12);
    Sweep map =
        Sweep.of(
                Experiment.rateModel()
                    .with(Keys.renditions, 1000)
                    .with("program.relaxation", "1200 ms")
                    .with("conductor.overhang", "50 ms"))
            .vary(Keys.plasticity.matchedTau, taus)
            .vary(Keys.tutor.tau, taus);
    List<Result> runs = Fixtures.LAB.run(map).results();
    assertThat(runs)
        .hasSize(144)
        .anyMatch(Result::deteriorated)
        .allSatisfy(
            run -> {
              Theory theory = Theory.of(run.experiment());
              assertThat(theory.finalError() > theory.error(0))
                  .as("%s", run.experiment())
                  .isEqualTo(run.deteriorated());
            });
  }

  @Test
  void theResponseAndTheBestTutor() {
    Response response = Theory.of(EXACT.with(Keys.plasticity.alpha, 7)).response().orElseThrow();
    assertThat(response.at(Units.hz(1)))
        .containsExactly(new double[] {0.12571, 0.06926}, within(1e-5));
    assertThat(response.at(Units.hz(5)))
        .containsExactly(new double[] {0.00511, 0.02843}, within(1e-5));
    assertThat(Theory.of(EXACT).response().orElseThrow().growing()).isEmpty();
    assertThat(Theory.of(EXACT.with("feedback.delay", "25 ms")).verdict())
        .anyMatch(line -> line.contains("Hz grow"));
    Theory twoDips = Theory.of(EXACT.with(Keys.plasticity.alpha, 15));
    assertThat(
            Theory.of(twoDips.experiment().with(Keys.tutor.tau, twoDips.bestTutor())).finalError())
        .isLessThanOrEqualTo(twoDips.finalError());
    Experiment student = EXACT.with(Keys.plasticity.alpha, 3);
    double best = Theory.of(student).bestTutor().value();
    DoubleUnaryOperator simulated =
        tau -> Fixtures.LAB.run(student.with(Keys.tutor.tau, Units.ms(tau))).finalError();
    assertThat(simulated.applyAsDouble(best))
        .isLessThan(simulated.applyAsDouble(1.05 * best))
        .isLessThan(simulated.applyAsDouble(best / 1.05));
  }

  @ParameterizedTest
  @CsvSource({
    "model,spiking",
    "tutor.saturating,true",
    "plasticity.nonNegative,true",
    "student.activation,rectified",
    "readout.nonlinearity,sigmoid",
    "tutor.misassigned,0.5",
    "tutor.loss,absolute",
    "conductor.count,1001",
    "phase.2.renditions,5"
  })
  void whatIsOutsideItIsRefusedByName(String key, String value) {
    assertThatThrownBy(() -> Theory.of(Experiment.rateModel().with(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(key + " = " + value);
  }
}
