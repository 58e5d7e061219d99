package twostage.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twostage.Fixtures.LAB;
import static twostage.Fixtures.settings;
import static twostage.results.Selection.LAST;
import static twostage.results.Signal.OUTPUT;
import static twostage.results.Signal.WEIGHTS;

import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import twostage.settings.Experiment;
import twostage.theory.Theory;

class RenditionsTest {
  private static final Experiment BIRD = settings("renditions=60");

  private static double meanWeight(Result run, int rendition) {
    return StatUtils.mean(run.matrix(WEIGHTS, rendition).toArray());
  }

  @Test
  void minusOneIsTheStartInCallsAsInTables() {
    Result run = LAB.run(BIRD, Recording.parse("weights:start,0,last"));
    Table table = run.table(WEIGHTS);
    assertThat(meanWeight(run, -1))
        .isCloseTo(6.43, within(0.005))
        .isCloseTo(
            table.doubleColumn("weight").where(table.intColumn("rendition").isEqualTo(-1)).mean(),
            within(1e-9));
    assertThat(meanWeight(run, LAST))
        .isEqualTo(meanWeight(run, 59))
        .isCloseTo(23.61, within(0.005));
    assertThat(Recording.parse("weights:-1,0,last"))
        .isEqualTo(Recording.of(WEIGHTS, -1, 0, LAST))
        .isEqualTo(run.recording());
  }

  @Test
  void noSumOfRenditionsReachesTheLast() {
    Result run = LAB.run(BIRD, Recording.parse("weights:all output:all"));
    assertThatThrownBy(() -> run.matrix(WEIGHTS, -1))
        .hasMessageContainingAll("the start", "weights:start");
    assertThatThrownBy(() -> run.matrix(WEIGHTS, -2))
        .hasMessageContainingAll("no rendition -2", "last - 1");
    assertThatThrownBy(() -> run.matrix(OUTPUT, -1)).hasMessageContaining("no rendition -1");
    assertThatThrownBy(() -> run.target(-1)).hasMessageContaining("no rendition -1");
    assertThatThrownBy(() -> Recording.parse("output:-1")).hasMessageContaining("no rendition -1");
    assertThatThrownBy(() -> Selection.of(LAST + 1)).hasMessageContaining("no rendition last+1");
    assertThatThrownBy(() -> Selection.of(LAST / 2)).hasMessageContaining("only count back");
    assertThatThrownBy(() -> run.matrix(WEIGHTS, LAST - 60))
        .hasMessageContaining("rendition last-60 of 60");
  }

  @Test
  void everyCallCountsBackFromTheLast() {
    Result run = LAB.run(BIRD, Recording.parse("output:last-2," + LAST));
    assertThat(run.recorded(OUTPUT)).containsOnlyKeys(57, 59);
    assertThat(run.recording()).hasToString("output:last-2,last");
    assertThat(Recording.parse("output:last2")).isEqualTo(Recording.of(OUTPUT, LAST - 1, LAST));
    assertThat(run.error(LAST)).isEqualTo(run.finalError());
    assertThat(run.meanError(LAST - 5, LAST)).isEqualTo(run.lateError());
    assertThat(Theory.of(BIRD).error(LAST)).isEqualTo(Theory.of(BIRD).finalError());
  }

  @Test
  void aTableOfWeightsHasTheStartAndTheZeros() {
    Result run =
        LAB.run(settings("model=spiking; renditions=2"), Recording.parse("weights:start,last"));
    Table table = run.table(WEIGHTS);
    assertThat(table.rowCount()).isEqualTo(48_000);
    assertThat(table.intColumn("rendition").unique().asList()).containsExactlyInAnyOrder(-1, 1);
    assertThat(run.only(Recording.of(WEIGHTS)).table(WEIGHTS).doubleColumn("weight").mean())
        .isCloseTo(meanWeight(run, LAST), within(1e-9));
  }
}
