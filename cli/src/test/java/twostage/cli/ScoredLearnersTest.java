package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** What the commands check of a learner, and what a benchmark lets it hear. */
class ScoredLearnersTest extends InProcess {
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
}
