package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import twostage.figures.Data;
import twostage.figures.Panels;
import twostage.lab.Lab;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;
import twostage.settings.Units;

/** A summary says what its numbers say. */
class SummariesTest extends InProcess {
  private double[] column(String file, String name) throws IOException {
    return Table.read()
        .csv(new java.io.StringReader(read(file)))
        .numberColumn(name)
        .asDoubleArray();
  }

  @Test
  void meansOfDifferentWindowsAreNotSubtracted() throws IOException {
    fault("window-given-in-phase");
    assertThat(refused("run", "@s.exp.kts", "--out=@out", "--store=@store"))
        .contains(
            "s.exp.kts:2: window.from = 100 ms",
            "the phase 'shift' another window than 'phase 1'",
            "from the start");
    ok(
        "run",
        "@s.exp.kts",
        "--out=@out",
        "--store=@store",
        "--set=window.from=100 ms",
        "--set=window.to=300 ms");
    assertThat(column("out/t.csv", "change_of_the_window_mean"))
        .containsExactly(new double[] {0, -4.87, -4.87}, within(0.05));
  }

  @Test
  void norPooledNorDrawnAsOne() {
    Experiment moved =
        Experiment.rateModel()
            .with(Keys.renditions, 10)
            .followedBy("b", 10, e -> e.with(Keys.window.channel, 1));
    Lab lab = Lab.standard().withoutStore();
    Result result = lab.run(moved);
    assertThatThrownBy(() -> result.windowMean(5, 15)).hasMessageContaining("another window");
    assertThat(result.windowMean(10, 19)).isFinite();
    assertThatThrownBy(() -> Panels.windowDistribution(moved, "b").figure("f").draw(lab))
        .hasMessageContaining("another window");
    assertThatThrownBy(() -> Panels.windowCurve(moved).figure("f").draw(lab))
        .hasMessageContaining("another window");

    Experiment same =
        moved
            .with(Keys.window.channel.during("b"), 0)
            .with(Keys.window.to.during("b"), Units.ms(600));
    assertThat(lab.run(same).windowChange("b")).isFinite();
  }

  @Test
  void zippedAxesAreReducedTogether() throws IOException {
    fault("zipped-axis-not-reduced");
    write(
        "s.exp.kts",
        read("s.exp.kts")
            + """

        export("other", runs.highest(lateError, over = plasticity.rate))
        figure("f") { panel { lines(runs, plasticity.alpha, lateError) }; panel { image(runs, plasticity.alpha, tutor.tau, lateError) } }
        """);
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    assertThat(column("out/best.csv", "late_error"))
        .containsExactly(new double[] {1.969, 4.618}, within(1e-3));
    assertThat(column("out/mean.csv", "late_error"))
        .containsExactly(new double[] {4.789, 6.375}, within(1e-3));
    assertThat(read("out/mean.csv")).startsWith("tutor.tau_ms,late_error,");
    assertThat(column("out/other.csv", "plasticity.alpha")).hasSize(2);
    Map<Double, Double> rates = Map.of(0.0, 1e-3, 3.0, 5e-4, 7.0, 2e-4);
    assertThat(column("out/best.csv", "plasticity.rate"))
        .containsExactly(
            DoubleStream.of(column("out/best.csv", "plasticity.alpha")).map(rates::get).toArray());
    assertThat(read("out/f.svg"))
        .as("a line for each tutor, and not for each point")
        .doesNotContain("η =");
  }

  @Test
  void aReductionThatAnotherColumnPreventsIsRefused() {
    Experiment e = Experiment.rateModel().with(Keys.renditions, 2);
    Data runs = Data.table(Sweep.of("a", e).or("b", e.with(Keys.seed, 2)));
    assertThatThrownBy(() -> runs.meanOver("condition").compute(Lab.standard().withoutStore()))
        .hasMessageContaining("the rows that differ in condition also differ in seed");
  }
}
