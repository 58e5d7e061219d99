package twostage.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import twostage.lab.Lab;
import twostage.lab.Progress;
import twostage.results.Estimate;
import twostage.results.Result;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.TutorState;
import twostage.settings.Units;

/**
 * {@code basalGanglia} on one core beside NumPy and Numba, and users' learners beside bare loops.
 * Times are in µs a rendition.
 */
final class LearnerRatios {
  private static final String PYTHON = System.getenv().getOrDefault("NUMBA_PYTHON", "python3");
  private static final Lab LAB = Lab.standard().withThreads(1).withProgress(Progress.SILENT);
  private static final int BIRDS = 8;
  private static final List<String> PEERS = List.of("NumPy", "NumPy with matrices", "Numba");

  private LearnerRatios() {}

  /** A day of baseline, and then noise at the running median. */
  static Experiment trained(Experiment bird, int days) {
    return bird.with(Keys.days, 1)
        .with(Keys.window.from, Units.ms(100))
        .with(Keys.window.to, Units.ms(110))
        .followedByDays("noise", days, e -> e.with(Keys.noise.penalty, 1));
  }

  static void measure() throws IOException, InterruptedException {
    Experiment bird = Experiment.learnerModel(Learners.basalGanglia);
    try (Peer python = Peer.start(List.of(PYTHON, "speed/src/main/resources/learner_peer.py"))) {
      List<Result> ours = LAB.withoutStore().run(trained(bird, 1).seeds(BIRDS)).results();
      Map<String, Rounds.Side> sides = new LinkedHashMap<>();
      for (String peer : PEERS) {
        double[] theirs = python.ask(peer);
        requireAlike(
            peer + ": SD",
            theirs[1],
            Estimate.of(ours.stream().mapToDouble(run -> run.windowSd("phase 1")).toArray()));
        requireAlike(
            peer + ": trained pitch",
            theirs[2],
            Estimate.of(ours.stream().mapToDouble(run -> run.windowMean(1700, 1999)).toArray()));
        sides.put(peer, () -> python.ask(peer)[0]);
      }
      Experiment month =
          trained(bird, 29)
              .probedBy("silent", 1000, 100, e -> e.with(Keys.tutor.state, TutorState.SILENT));
      sides.put("twostage", () -> stored(month));
      Path script =
          Files.copy(
              Path.of("cli/src/main/resources/twostage/cli/learners/basalGanglia.kts"),
              Files.createTempDirectory("twostage").resolve("copy.exp.kts"));
      Experiment copy = month.with("learner", script.toString());
      sides.put("its copy in a script", () -> stored(copy));
      sides.put("songbird", () -> stored(month.with(Keys.learner, Learners.songbird)));
      Rounds rounds = new Rounds(sides, 2, 10);
      rounds.printRatio("its copy in a script", "twostage");
      rounds.printRatio("songbird", "twostage");
      rounds.printTimes("µs");
      PEERS.forEach(peer -> rounds.printRatio(peer, "twostage"));
    }
    OwnLearners.measure(LAB.withoutStore());
  }

  /**
   * Two means of eight birds differ by more than twice the one's 95% interval about once in a
   * hundred times.
   */
  private static void requireAlike(String what, double theirs, Estimate ours) {
    System.out.printf("%s is %.1f cents; ours %s%n", what, theirs, ours);
    if (Math.abs(theirs - ours.mean()) > 2 * (ours.high() - ours.mean())) {
      throw new IllegalStateException(what + " differs, so the two are not the same model");
    }
  }

  /** Through the whole product, into an empty store. The probe's renditions count as renditions. */
  private static double stored(Experiment e) throws IOException {
    Path store = Files.createTempDirectory("twostage");
    long start = System.nanoTime();
    List<Result> runs = LAB.withStore(store).run(e.seeds(BIRDS)).results();
    double micros = (double) (System.nanoTime() - start) / 1e3;
    PathUtils.deleteDirectory(store);
    return micros
        / runs.stream().mapToInt(run -> run.renditions() + run.probe("silent").size()).sum();
  }
}
