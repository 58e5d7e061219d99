package twostage.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;
import twostage.lab.Lab;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Sweep;

/** The circuits beside Brian2 and beside each other, and the whole paper. */
final class SideBySide {
  private SideBySide() {}

  /**
   * The ms per rendition of whole runs.
   *
   * @param toTheEnd whether students run to the rendition's end, as they do in Brian2
   */
  private static Rounds.Side runs(int threads, int seeds, boolean toTheEnd, String settings) {
    Sweep sweep = Sweep.of(Case.experiment(settings)).seeds(seeds);
    // One student's spikes cannot be had without those of all.
    Recording recording =
        toTheEnd
            ? Recording.ERRORS.and(Signal.STUDENT_SPIKES, Selection.all().only(0))
            : Recording.ERRORS;
    return () -> {
      long start = System.nanoTime();
      int renditions =
          Lab.standard()
              .withoutStore()
              .withThreads(threads)
              .run(sweep, recording)
              .results()
              .stream()
              .mapToInt(Result::renditions)
              .sum();
      return (double) (System.nanoTime() - start) / 1e6 / renditions;
    };
  }

  private static Rounds.Side run(int threads, String settings) {
    return runs(threads, 1, false, settings);
  }

  static void renditions() throws IOException, InterruptedException {
    try (Peer brian = BrianPeer.start()) {
      Map<String, Rounds.Side> sides = new LinkedHashMap<>();
      String spiking = Case.SPIKING.settings + "; renditions=500";
      if (brian != null) {
        sides.put("Brian2", () -> brian.ask("")[0]);
      }
      sides.put("twostage", run(2, spiking));
      sides.put("one thread", run(1, spiking));
      sides.put("equal work", runs(2, 1, true, spiking));
      sides.put("equal work, one thread", runs(1, 1, true, spiking));
      Rounds rounds = new Rounds(sides, 4, 20);
      rounds.printTimes("ms");
      sides.keySet().stream()
          .filter(name -> !name.equals("Brian2"))
          .forEach(name -> rounds.printRatio("Brian2", name));
    }
    Rounds.Side plain = run(1, Case.SPIKING.settings);
    Rounds.Side rewarded = run(1, Case.SPIKING_REINFORCEMENT.settings);
    compare(
        "reinforcement",
        run(2, Case.SPIKING_REINFORCEMENT.settings),
        "error tutor",
        run(2, Case.SPIKING.settings));
    compare("reinforcement, one thread", rewarded, "error tutor", plain);
    compare(
        "sweep on one thread",
        runs(1, 8, false, "model=spiking"),
        "on two",
        runs(2, 8, false, "model=spiking"));
    compare("spiking protocol", run(1, Case.SPIKING_PROTOCOL.settings), "none", plain);
    compare("noise", run(1, Case.SPIKING_NOISE.settings), "none", rewarded);
    // A short delay costs as much as a long one, with which the run would diverge and stop.
    compare(
        "rate protocol",
        run(1, Case.RATE_PROTOCOL.settings.replace("25 ms", "1 ms") + "; renditions=20000"),
        "none",
        run(1, "renditions=20000"));
    compare("a rendition of 2500", run(1, "model=spiking; renditions=2500"), "of 250", plain);
  }

  private static void compare(String over, Rounds.Side one, String under, Rounds.Side other)
      throws IOException, InterruptedException {
    new Rounds(Map.of(over, one, under, other), 2, 10).printRatio(over, under);
  }

  /** Each round takes several minutes. */
  static void paper(int count) throws IOException, InterruptedException {
    Commands.run("./twostage", "--version");
    for (String stored : List.of("nothing stored", "all stored")) {
      new Rounds(
              Map.of(
                  stored, () -> paper(Path.of("speed/target/paper"), stored.startsWith("nothing"))),
              0,
              count)
          .printTimes("s");
    }
  }

  private static double paper(Path folder, boolean anew) throws IOException, InterruptedException {
    if (anew && Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
    long start = System.nanoTime();
    Commands.run(
        "./twostage",
        "paper",
        "--store=" + folder.resolve("store"),
        "--out=" + folder.resolve("out"));
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
