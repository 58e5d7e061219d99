package twostage.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Sweep;

class PackingTest {
  private static List<Integer> waves(Sweep sweep) {
    Session session = Session.in(Lab.standard().withoutStore());
    session.plan(sweep, Recording.ERRORS);
    return Packing.waves(session.planned()).stream().map(List::size).toList();
  }

  @Test
  void oneRunOfEachPastGoesFirst() {
    Experiment bird =
        Experiment.spikingModel().followedBy("a", 500, e -> e).followedBy("b", 500, e -> e);
    Sweep futures = Sweep.of(bird).vary(Keys.feedback.shift.during("a"), 1, 2, 3);
    assertThat(waves(futures.seeds(2))).containsExactly(2, 4);
    assertThat(waves(futures.vary(Keys.feedback.shift.during("b"), 4, 5))).containsExactly(1, 3, 2);
    assertThat(waves(Sweep.of(bird).vary(Keys.tutor.gain, 1, 2))).containsExactly(2);
  }
}
