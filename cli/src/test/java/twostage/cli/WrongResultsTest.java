package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import twostage.lab.Lab;
import twostage.learners.Learner;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.TutorRule;

/** What would give a wrong number is corrected or refused, and never only warned of. */
class WrongResultsTest extends InProcess {
  @BeforeAll
  static void findTheBenchmarks() {
    System.setProperty("twostage.install", "..");
  }

  @Test
  void memoryOutsideTheStateIsRefusedBeforeItShows() throws IOException {
    fault("memory-outside-state");
    assertThat(refused("score", "@sleep.exp.kts", "--only=staircase", "--out=@out"))
        .contains("sleep.exp.kts:21: this plug-in changes 'total', which is declared outside it");
    write("sleep.exp.kts", StringUtils.substringBefore(read("sleep.exp.kts"), "val total"));
    for (String command :
        List.of("score @sleep.exp.kts --only=staircase --out=@out", "check @sleep.exp.kts")) {
      assertThat(refused((command + " --store=@store").split(" ", -1)))
          .contains(
              "the learner plain keeps 'sum' from one rendition to the next, outside its state");
    }
    write(
        "sleep.exp.kts",
        "val proper" + StringUtils.substringAfter(read("sleep.exp.kts"), "val proper"));
    assertThat(ok("check", "@sleep.exp.kts", "--store=@store").out())
        .contains("no memory outside its state was found in 1100 renditions");
    ok("score", "@sleep.exp.kts", "--only=staircase", "--out=@out", "--store=@store");
  }

  private static Result run(Experiment e) {
    return Lab.standard().withoutStore().run(e);
  }

  /** It writes to a variable only in its 1,500th rendition, after the trial has ended. */
  private static Experiment rarely(Supplier<double[]> variable) {
    return Experiment.learnerModel(
            Learner.of(
                "rarely",
                brain -> {
                  double[] count = brain.state("count");
                  double[] kept = variable.get();
                  brain.sing(() -> brain.steady(count[0] > 5000 ? kept[0] : 0));
                  brain.learn(heard -> kept[0] += ++count[0] == 1500 ? 1 : 0);
                }))
        .with(Keys.renditions, 2000);
  }

  @Test
  void soIsMemoryThatOnlyALongRunWritesTo() {
    assertThatThrownBy(() -> run(rarely(() -> new double[1])))
        .hasMessageContaining("keeps a variable from one rendition to the next");
    double[] outside = new double[1];
    assertThatThrownBy(() -> run(rarely(() -> outside)))
        .hasMessageContaining("changes a variable, which is declared outside it");
  }

  @Test
  void scratchSpaceThatIsUsedOnceADayIsNoMemory() {
    Learner nightly =
        Learner.of(
            "nightly",
            brain -> {
              double[] count = brain.state("count");
              double[] pitch = brain.state("pitch");
              double[] scratch = new double[1];
              brain.sing(() -> brain.steady(pitch[0]));
              brain.learn(
                  heard -> {
                    if (++count[0] % 1000 == 0) {
                      scratch[0] = pitch[0] + 1;
                      pitch[0] = scratch[0];
                    }
                  });
            });
    assertThat(run(Experiment.learnerModel(nightly).with(Keys.renditions, 2500)).finalError())
        .isEqualTo(2);
  }

  @Test
  void aCircuitsPlugInThatChangesAnOutsideVariableIsRefused() {
    double[] last = new double[1];
    Experiment e =
        Experiment.rateModel()
            .with(Keys.renditions, 2)
            .with(Keys.tutor.rule, TutorRule.of(dt -> drive -> last[0] += (drive - last[0]) / 60));
    assertThatThrownBy(() -> run(e))
        .hasMessageContaining("tutor.rule")
        .hasMessageContaining("changes a variable, which is declared outside it");
  }

  @Test
  void theMeanErrorCountsAllThatWasHeard() throws IOException {
    fault("mean-error-late");
    ok("score", "@b.exp.kts", "leaky", "--only=late", "--out=@out", "--store=@store");
    double[] learned =
        Table.read()
            .csv(folder.resolve("out/predictions.csv").toFile())
            .numberColumn("value")
            .asDoubleArray();
    assertThat(learned).hasSize(3).containsOnly(new double[] {learned[0]}, within(1e-9));
    // A bird that corrects 1.719e-4 of a discounted error of 100 cents moves 0.0044 cents a
    // rendition.
    assertThat(learned[0]).isCloseTo(0.0044 * 2500, within(1.5));
  }

  @Test
  void timesInStepsAreRefusedWithTheOptionsThatReadThem() throws IOException {
    fault("nest-steps");
    write("steps.dat", "sender\ttime_step\ttime_offset\n" + read("steps.gdf"));
    for (String file : List.of("@steps.gdf", "@steps.dat")) {
      assertThat(refused("spikes", file, "--unit=ms"))
          .contains(
              "the times may be in steps", "--sample-rate 10000 --time-column 2 --train-columns 1");
      assertThat(
              ok("spikes", file, "--sample-rate=10000", "--time-column=2", "--train-columns=1")
                  .err())
          .contains("3 trains");
    }
  }

  @Test
  void spikesInTheWrongUnitAreRefused() throws IOException {
    write(
        "t.txt",
        IntStream.range(0, 30)
            .mapToObj(k -> 20 * k + k * k % 7 + "")
            .collect(Collectors.joining("\n")));
    assertThat(refused("spikes", "@t.txt", "--unit=s"))
        .contains("no interval is under 1 s", "--intervals any");
    assertThat(refused("spikes", "@t.txt", "--unit=us"))
        .contains("100% of the intervals are under 1 ms");
    assertThat(ok("spikes", "@t.txt", "--unit=us", "--intervals=any").out()).startsWith("train,");
  }
}
