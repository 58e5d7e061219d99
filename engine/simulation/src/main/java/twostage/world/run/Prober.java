package twostage.world.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import twostage.base.Hashes;
import twostage.internal.work.Workers;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Probe;
import twostage.world.Bird;
import twostage.world.BirdPlan;
import twostage.world.BirdState;
import twostage.world.Booth;

/** Makes a run's probes, on birds of their own, so that they leave no trace in it. */
final class Prober {
  private static final int BEFORE_MEANS = 4;

  private record Subject(Bird bird, Booth booth) {}

  private final List<Probe> probes;
  private final boolean plain;
  private final List<double[]> rows = new ArrayList<>();

  /** Those of the current phase, by probe. */
  private final Map<Integer, Subject> subjects = new HashMap<>();

  private final int syllables;

  Prober(List<Probe> probes, boolean plain, int syllables) {
    this.syllables = syllables;
    this.probes = probes;
    this.plain = plain;
  }

  void enterPhase() {
    subjects.clear();
  }

  /** Makes the tests that are due before a rendition, or all of them after the last. */
  void test(Schedule.Stage stage, Bird tested, double[][] means, int rendition, boolean atEnd) {
    for (int p = 0; p < probes.size(); p++) {
      if (atEnd || probes.get(p).isDue(rendition)) {
        BirdPlan plan = stage.tests().get(p);
        Subject subject = subjects.computeIfAbsent(p, unused -> hatch(plan));
        BirdState state = plan.takeOver(tested.stateForProbe(plan, rendition), stage.plan());
        subject.booth.aim(means, rendition);
        for (int repeat = 0; repeat < probes.get(p).repeats(); repeat++) {
          Workers.stopIfInterrupted();
          if (repeat == 0 || plan.changesInProbe()) {
            subject.bird.restore(state);
          }
          subject.bird.perform(atEnd ? rendition - 1 : rendition, stream(p, rendition, repeat));
          double[] row =
              Arrays.copyOf(
                  new double[] {p, rendition, repeat, subject.booth.error()},
                  BEFORE_MEANS + syllables);
          for (int k = 0; k < syllables; k++) {
            row[BEFORE_MEANS + k] = subject.booth.windowMean(k);
          }
          rows.add(row);
        }
      }
    }
  }

  private Subject hatch(BirdPlan plan) {
    Booth booth = new Booth(plan.world());
    return new Subject(plan.hatch(booth, plain), booth);
  }

  /** By the probe's name, so that adding another probe leaves this one's draws. */
  private long stream(int probe, int rendition, int repeat) {
    return 1
        | HexFormat.fromHexDigitsToLong(
            Hashes.of(probes.get(probe).name() + "." + rendition + "." + repeat), 0, 16);
  }

  /**
   * A row for each extra rendition: the probe's number, the rendition, the repeat, the error and
   * each syllable's mean.
   */
  Matrix rows() {
    return Matrix.of(rows.size(), BEFORE_MEANS + syllables, (row, column) -> rows.get(row)[column]);
  }

  void resume(Result soFar) {
    rows.clear();
    soFar
        .recorded(Signal.PROBES)
        .values()
        .forEach(all -> IntStream.range(0, all.rows()).mapToObj(all::row).forEach(rows::add));
  }
}
