package twostage.internal.learners.adaptor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import twostage.Fixtures;
import twostage.internal.birds.Birds;
import twostage.internal.learners.tuned.TunedBasalGanglia;
import twostage.internal.world.Inputs;
import twostage.internal.world.run.Schedule;
import twostage.lab.Lab;
import twostage.learners.builtin.BasalGanglia;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Target;
import twostage.settings.Units;
import twostage.window.Threshold;

class TunedBasalGangliaTest {
  private static String pick(Random random, String key, Object... values) {
    return "; " + key + "=" + values[random.nextInt(values.length)];
  }

  private static Class<?> singer(Schedule.Stage stage, boolean plain) {
    return new LiveBrain(stage.plan().world(), plain).song.function().getClass().getNestHost();
  }

  @Test
  void theTwinHasThePlainLearnersBitsUnderAnyProtocol() {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      StringBuilder text =
          new StringBuilder(
              "learner=basalGanglia; renditions=3; window.from=90 ms; window.to=190 ms; probe.p.every=40; seed="
                  + trial
                  + pick(random, "dt", "2 ms", "3 ms", "0.7 ms", "12 ms")
                  + pick(random, "program.relaxation", "400 ms", "0 ms", "30 ms"));
      for (int phase = 2; phase < 6; phase++) {
        String in = "phase." + phase + ".";
        text.append(
            pick(random, in + "renditions", 1, 30, 70)
                + pick(random, in + "noise.penalty", 0, 1, 3)
                + pick(random, in + "noise.delay", "4 ms", "300 ms")
                + pick(
                    random, in + "tutor.state", "active", "active", "silent", "blocked", "neutral")
                + pick(random, in + "feedback.deaf", false, false, true)
                + pick(random, in + "feedback.delay", "0 ms", "50 ms", "550 ms")
                + pick(random, in + "feedback.shift", 0, -80)
                + pick(random, in + "learner.alpha", 0, 3)
                + pick(random, in + "learner.traceTau", "0 ms", "64 ms")
                + pick(random, in + "learner.efference", 1, 0.3)
                + pick(random, in + "learner.noiseCost", 2.4, -1));
      }
      Experiment flat = Fixtures.settings(text.toString());
      Experiment e =
          trial % 3 > 0
              ? flat
              : flat.with(Keys.program.target, Target.of(Units.ms(207), 1, (a, t) -> t / 3));
      for (Schedule.Stage stage : Birds.schedule(e, new Inputs()).stages()) {
        assertThat(singer(stage, false)).isEqualTo(TunedBasalGanglia.class);
        assertThat(singer(stage, true)).isEqualTo(BasalGanglia.class);
      }
      Result fast = Fixtures.simulate(e, false, Lab.usual(e));
      Result plain = Fixtures.simulate(e, true, Lab.usual(e));
      assertThat(fast.windowMeans()).as(text.toString()).isEqualTo(plain.windowMeans());
      assertThat(fast.probe("p")).isEqualTo(plain.probe("p"));
      Learners.basalGanglia
          .states()
          .forEach(
              name ->
                  assertThat(fast.recordedState(name))
                      .as(name)
                      .isEqualTo(plain.recordedState(name)));
    }
  }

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
