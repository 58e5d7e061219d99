package twostage.internal.panels.pitch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PitchViewTest {
  /** With eight birds, Student's t gives the shares. The sd's is that of one more bird. */
  @ParameterizedTest
  @CsvSource({"INTERVAL, 0, 950", "SEM, 0, 649", "SD, 1, 623"})
  void aBandHoldsWhatItsLabelSays(PitchView.Band band, double scatter, int ofThousand) {
    Random random = new Random(1);
    assertThat(
            Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(8).toArray())
                .limit(4000))
        .filteredOn(
            birds ->
                Math.abs(StatUtils.mean(birds) - scatter * random.nextGaussian())
                    <= band.reach(birds))
        .hasSizeBetween(4 * (ofThousand - 22), 4 * (ofThousand + 22));
  }
}
