package twostage.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twostage.figures.FigureTest.LAB;
import static twostage.figures.FigureTest.RATE;
import static twostage.figures.FigureTest.SPIKING;
import static twostage.figures.FigureTest.draw;
import static twostage.figures.FigureTest.texts;

import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;
import twostage.lab.Overrides;
import twostage.lab.Session;
import twostage.measures.Measure;
import twostage.results.Estimate;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Keys;
import twostage.settings.Sweep;

class ConditionsTest {
  private static final Sweep MODELS = Sweep.of("rate", RATE).or("spiking", SPIKING);

  @Test
  void conditionsAreADimensionLikeAnyOther() throws Exception {
    Sweep grid = MODELS.vary(Keys.tutor.gain, 0.1, 0.2).seeds(2);
    Table table = LAB.run(grid).table();
    assertThat(table.stringColumn("condition").asList())
        .containsExactly(
            "rate", "rate", "rate", "rate", "spiking", "spiking", "spiking", "spiking");
    assertThat(table.doubleColumn("final_error").getDouble(7))
        .isEqualTo(LAB.run(SPIKING.with(Keys.tutor.gain, 0.2).with(Keys.seed, 2)).finalError());
    assertThat(texts(draw(Panels.learningCurve(grid)))).contains("spiking, tutor.gain = 0.2");
    assertThat(texts(draw(Panels.heatmap(grid, Measure.FINAL_ERROR)))).contains("rate", "spiking");
  }

  @Test
  void whatIsSetReachesEveryCondition() {
    assertThat(
            Session.in(LAB, new Overrides(List.of("renditions=2"), false))
                .results(MODELS, Recording.ERRORS)
                .results())
        .extracting(Result::renditions)
        .containsExactly(2, 2);
    assertThatThrownBy(() -> MODELS.or("rate", RATE)).hasMessageContaining("two conditions");
    assertThatThrownBy(() -> Sweep.of(RATE).or("other", RATE))
        .hasMessageContaining("name every condition");
    assertThatThrownBy(() -> MODELS.around(RATE)).hasMessageContaining("no one base");
  }

  @Test
  void aComparisonGivesMeansAndDifferencesWithTheirIntervals() throws Exception {
    Sweep three = MODELS.or("wild", RATE.with(Keys.plasticity.rate, 1)).seeds(3);
    List<List<Result>> cells = LAB.run(three).cells();
    Picture picture = draw(Panels.compare(three, Measure.FINAL_ERROR));
    Table summary = picture.tables().get("f-summary");
    assertThat(summary.doubleColumn("high").getDouble(0))
        .isEqualTo(
            Estimate.of(cells.get(0).stream().mapToDouble(Result::finalError).toArray()).high());
    assertThat(summary.doubleColumn("difference_low").getDouble(1))
        .isEqualTo(Estimate.difference(cells.get(1), cells.get(0), Result::finalError).low());
    assertThat(summary.doubleColumn("mean").isMissing(2)).isTrue();
    assertThat(texts(picture)).contains("Difference from rate", "diverged");
  }
}
