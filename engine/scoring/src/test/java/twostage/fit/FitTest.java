package twostage.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.LAB;
import static twostage.settings.Keys.student;
import static twostage.settings.Units.ms;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.Fixtures;
import twostage.internal.search.Cmaes;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Units;
import twostage.spikes.SpikeStatistics;
import twostage.spikes.SpikeTrain;

class FitTest {
  private static SpikeStatistics simulate(String settings) {
    Experiment e =
        Fixtures.settings(
            "model=spiking; seed=99; renditions=10; student.perChannel=50; plasticity.rate=0; tutor.gain=0;"
                + settings);
    Result result = LAB.run(e, Recording.parse("spikes"));
    return SpikeStatistics.of(
        IntStream.range(0, 10).boxed().flatMap(r -> SpikeTrain.of(result, r).stream()).toList());
  }

  @Test
  void searchesAsWellAsCommonsMath() {
    MultivariateFunction rosenbrock =
        x ->
            IntStream.range(1, x.length)
                .mapToDouble(
                    k -> 100 * Math.pow(x[k] - x[k - 1] * x[k - 1], 2) + Math.pow(1 - x[k - 1], 2))
                .sum();
    Cmaes ours = new Cmaes(new double[5], 0.25, 1);
    CMAESOptimizer theirs =
        new CMAESOptimizer(10_000, 1e-10, false, 0, 0, new Well19937c(1), false, null);
    double[] best =
        theirs
            .optimize(
                new MaxEval(100_000),
                new ObjectiveFunction(rosenbrock),
                GoalType.MINIMIZE,
                new InitialGuess(new double[5]),
                SimpleBounds.unbounded(5),
                new CMAESOptimizer.Sigma(new double[] {0.25, 0.25, 0.25, 0.25, 0.25}),
                new CMAESOptimizer.PopulationSize(ours.offspring()))
            .getPoint();
    for (int used = 0; used < 1.5 * theirs.getEvaluations(); used += ours.offspring()) {
      ours.tell(ours.ask().stream().mapToDouble(rosenbrock::value).toArray());
    }
    assertThat(ours.mean()).containsExactly(best, within(1e-3));
  }

  @Tag("slow")
  @Test
  void thePapersSetUpRecoversASimulatedNetworkFromADistantStart() {
    Fit fit =
        Fit.paper(
            simulate("weights.perStudent=148"),
            simulate("weights.perStudent=45.5; weights.mean=92.4 pA; weights.sd=88.9 pA"));
    Fit distant =
        fit.from(
            Fixtures.settings(
                "model=spiking; student.perChannel=50; student.resistance=130 MOhm; student.tauMembrane=11 ms; student.tauAmpa=14 ms; student.inhibition=0.2; weights.perStudent=30; tutor.weight=190 pA"));
    FitResult result = distant.run(LAB);
    System.out.println(
        result + " from " + result.history().get(0) + "\n" + result.parameters().printAll());
    // 0.25 is 10% off in each of the six statistics.
    assertThat(result.misfit()).isLessThan(0.25).isLessThan(result.history().get(0) / 4);
    assertThat(result.estimates())
        .filteredOn(e -> e.parameter().key().equals(student.tauNmda))
        .singleElement()
        .matches(FittedValue::open);
  }

  @Tag("slow")
  @Test
  void isSeededResumesAndTellsWhatIsDetermined(@TempDir Path store) {
    Fit fit =
        Fit.of(Experiment.spikingModel())
            .recording("bird", simulate("student.inhibition=0.9"))
            .shared(student.inhibition, 0.1, 3.0)
            .shared(Keys.readout.tau, ms(5), ms(50))
            .evaluations(120);
    FitResult alone = fit.run(LAB.withThreads(1));
    assertThat(alone.estimates()).extracting(FittedValue::open).containsExactly(false, true);
    assertThat(alone.estimates().get(0).value()).isCloseTo(0.9, withinPercentage(20));

    AtomicInteger batches = new AtomicInteger();
    Lab counting =
        Lab.standard()
            .withStore(store)
            .withProgress(
                new Progress() {
                  @Override
                  public void update(double done, String status) {
                    if (batches.incrementAndGet() == 4) {
                      throw new CancellationException();
                    }
                  }
                });
    assertThatThrownBy(() -> fit.run(counting)).isInstanceOf(CancellationException.class);
    assertThat(fit.run(counting)).isEqualTo(alone);
    // 10 generations, the unseen seeds and four slopes; none of them twice.
    assertThat(batches).hasValue(15);
  }

  @Tag("slow")
  @Test
  void intervalsCoverTheResistanceOfMadeUpNetworks() {
    int covered = 0;
    for (int seed = 1; seed <= 12; seed++) {
      int truth = 280 + 10 * seed;
      FittedValue found =
          Fit.of(Experiment.spikingModel().with(student.perChannel, 50).with(Keys.seed, seed))
              .recording(
                  "bird",
                  simulate("seed=%d; student.resistance=%d MOhm".formatted(100 + seed, truth)))
              .shared(student.resistance, Units.megaohms(150), Units.megaohms(600))
              .evaluations(60)
              .run(LAB)
              .estimates()
              .get(0);
      covered += found.low() <= truth && truth <= found.high() && !found.open() ? 1 : 0;
    }
    assertThat(covered).isGreaterThan(9);
  }

  @ParameterizedTest
  @CsvSource({"150, 300, upper", "150, 200, upper", "400, 600, lower", "200, 550, ''"})
  void aParameterThatABoundStopsIsNotCalledDetermined(double low, double high, String bound) {
    List<String> warnings = new ArrayList<>();
    FitResult result =
        Fit.of(Experiment.spikingModel().with(student.perChannel, 50))
            .recording("bird", simulate("student.resistance=353 MOhm"))
            .shared(student.resistance, Units.megaohms(low), Units.megaohms(high))
            .evaluations(60)
            .run(
                LAB.withProgress(
                    new Progress() {
                      @Override
                      public void warn(String message) {
                        warnings.add(message);
                      }
                    }));
    for (String column : List.of("at_bound", "left_open")) {
      assertThat(result.parameters().booleanColumn(column).asList())
          .containsExactly(!bound.isEmpty());
    }
    assertThat(warnings)
        .hasSize(bound.isEmpty() ? 0 : 1)
        .allMatch(warning -> warning.contains("at a bound of the fit"));
  }
}
