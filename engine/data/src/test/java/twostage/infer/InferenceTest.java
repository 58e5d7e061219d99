package twostage.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.settings;
import static twostage.settings.Units.ms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.internal.files.Csv;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Experiment;

class InferenceTest {
  private static Inference simulated(String settings, int tutors) {
    return Inference.of(Observations.simulated(Session.in(LAB), settings(settings), tutors));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {20, 40, 80, 160, 320, 640})
  void recoversTheTimescaleOfBothModels(int tau) {
    String matched = "plasticity.matchedTau=" + tau + " ms; renditions=30; ";
    Inference rate = simulated(matched + "model=rate", 1);
    assertThat(rate.tau()).isCloseTo(tau, withinPercentage(0.01));
    assertThat(rate.lag()).isZero();
    assertThat(rate.table(ms(80), ms(40)).doubleColumn("alpha").get(0))
        .isCloseTo((tau - 40) / 40.0, within(0.01));
    Inference spiking = simulated(matched + "model=spiking", 40);
    System.out.println(tau + ": " + spiking);
    assertThat(spiking.tau()).isCloseTo(tau, withinPercentage(10));
    assertThat(spiking.lag()).isOne();
  }

  @Tag("slow")
  @Test
  void intervalsFromSpikesCoverTheTruthAsOftenAsTheySay() {
    List<Inference> all =
        IntStream.rangeClosed(1, 60)
            .mapToObj(
                seed ->
                    simulated(
                        "model=spiking; dt=1 ms; student.perChannel=10; renditions=25; seed="
                            + seed,
                        10))
            .toList();
    assertCoverage(all, 80);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void intervalsHoldUnderCorrelatedNoise(int trials) {
    assertCoverage(
        IntStream.range(0, 100)
            .mapToObj(seed -> Inference.of(traces(seed, trials, 6000 / trials, 50, 1), 0))
            .toList(),
        50);
  }

  /** Within three standard deviations of the binomial count. */
  private static void assertCoverage(List<Inference> all, double tau) {
    long covered = all.stream().filter(i -> i.low() <= tau && tau <= i.high()).count();
    System.out.println("covered " + covered + " of " + all.size());
    assertThat((double) covered)
        .isCloseTo(0.95 * all.size(), within(3 * Math.sqrt(0.95 * 0.05 * all.size())));
  }

  private static Observations traces(int seed, int trials, int samples, double tau, double gain) {
    Random random = new Random(seed);
    double[][] error = new double[trials][samples];
    double[][] rate = new double[trials][samples];
    for (int k = 0; k < trials; k++) {
      double e = 0;
      double x = 0;
      double noise = 0;
      for (int n = 0; n < samples; n++) {
        e += -e / 40 + 2 * random.nextGaussian();
        x += (e - x) / tau;
        noise += -noise / 15 + 0.5 * random.nextGaussian();
        error[k][n] = e;
        rate[k][n] = 80 - gain * x + noise;
      }
    }
    return Observations.of(ms(1), error, rate);
  }

  @Tag("slow")
  @Test
  void dataThatCannotTellGetThatAnswer() {
    assertThat(
            IntStream.range(0, 40)
                .filter(seed -> Inference.of(traces(seed, 12, 500, 50, 0)).doubt().isEmpty())
                .count())
        .as("unrelated noise")
        .isLessThanOrEqualTo(2);
    assertThat(Inference.of(Observations.of(ms(1), new double[3][100], new double[3][100])).tau())
        .isNaN();
    assertThat(simulated("tutor.gain=0; renditions=5", 1).doubt()).isPresent();
    assertThat(simulated("tutor.tau=0; renditions=5", 1).doubt())
        .get()
        .asString()
        .contains("shorter than two samples");
    assertThat(Inference.of(traces(1, 12, 100, 1e6, 2e4), 0).doubt()).isPresent();
  }

  @Test
  void readsTracesAndSpikes(@TempDir Path folder) throws IOException {
    Experiment e = settings("model=spiking; dt=1 ms; renditions=20");
    Result result = LAB.run(e, Recording.parse("output:all:0 tutor_spikes:all:0-39"));
    Table errors = result.table(Signal.OUTPUT);
    errors.column("rendition").setName("trial");
    errors.addColumns(
        DoubleColumn.create(
            "error",
            IntStream.range(0, errors.rowCount())
                .mapToDouble(
                    row ->
                        errors.doubleColumn("channel0").get(row)
                            - result.target().at(row % 600, 0))));
    Observations read =
        Observations.read(
            Csv.write(folder.resolve("e.csv"), errors.sortDescendingOn("trial")),
            Csv.write(folder.resolve("s.csv"), result.table(Signal.TUTOR_SPIKES)));
    assertThat(Inference.of(read).tau())
        .isCloseTo(
            Inference.of(Observations.simulated(Session.in(LAB), e, 40)).tau(),
            withinPercentage(1e-6));
    Path gap =
        Files.writeString(
            folder.resolve("gap.csv"),
            "trial,time_ms,error,tutor_hz\n1,0,1,1\n1,1,1,1\n1,2,1,1\n1,4,1,1\n");
    assertThatThrownBy(() -> Observations.read(gap))
        .hasMessageContaining("gap.csv:5: time_ms goes from 2 to 4");
  }
}
