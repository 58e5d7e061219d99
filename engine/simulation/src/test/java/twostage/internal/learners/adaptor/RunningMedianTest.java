package twostage.internal.learners.adaptor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.window.Threshold;

class RunningMedianTest {
  @Test
  void theRunningMedianIsThatOfSorting() {
    double[] means = new Random(2).ints(400, -20, 20).asDoubleStream().toArray();
    Threshold threshold = new Threshold(Fixtures.settings("noise.penalty=1"));
    for (int count = 1; count <= means.length; count += count % 97 == 0 ? 5 : 1) {
      assertThat(threshold.after(means, count))
          .isEqualTo(
              StatUtils.percentile(Arrays.copyOfRange(means, Math.max(0, count - 50), count), 50));
    }
  }
}
