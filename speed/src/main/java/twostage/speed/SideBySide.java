package twostage.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** The circuits beside Brian2, and beside the last release, than which they must not be slower. */
final class SideBySide {
  private static final String ONE = "1; 1; false; ";
  private static final String TWO = "2; 1; false; ";

  private SideBySide() {}

  static void renditions() throws IOException, InterruptedException {
    Path released = Installations.lastRelease();
    Path present = Installations.present();
    try (Peer old = Peer.worker(released);
        Peer now = Peer.worker(present);
        Peer brian = BrianPeer.start()) {
      Map<String, Rounds.Side> sides = new LinkedHashMap<>();
      String spiking = Case.SPIKING.settings + "; renditions=500";
      if (brian != null) {
        sides.put("Brian2", () -> brian.ask("")[0]);
      }
      sides.put("last release", () -> old.ask(TWO + spiking)[0]);
      sides.put("now", () -> now.ask(TWO + spiking)[0]);
      sides.put("now, one thread", () -> now.ask(ONE + spiking)[0]);
      sides.put("last release, equal work", () -> old.ask("1; 1; true; " + spiking)[0]);
      sides.put("now, equal work", () -> now.ask("2; 1; true; " + spiking)[0]);
      sides.put("now, equal work, one thread", () -> now.ask("1; 1; true; " + spiking)[0]);
      Rounds rounds = new Rounds(sides, 4, 20);
      rounds.printTimes("ms");
      sides.keySet().stream()
          .filter(name -> !name.equals("Brian2"))
          .forEach(name -> rounds.printRatio("Brian2", name));
      rounds.printRatio("last release", "now");
      new Rounds(
              Map.of(
                  "rate, last release",
                  () -> old.ask(ONE + "renditions=20000")[0],
                  "rate, now",
                  () -> now.ask(ONE + "renditions=20000")[0]),
              2,
              10)
          .printRatio("rate, last release", "rate, now");

      compare(
          now,
          "reinforcement",
          TWO + Case.SPIKING_REINFORCEMENT.settings,
          "error tutor",
          TWO + Case.SPIKING.settings);
      compare(
          now,
          "reinforcement, one thread",
          ONE + Case.SPIKING_REINFORCEMENT.settings,
          "error tutor",
          ONE + Case.SPIKING.settings);
      compare(
          now,
          "sweep on one thread",
          "1; 8; false; model=spiking",
          "on two",
          "2; 8; false; model=spiking");
      compare(
          now,
          "spiking protocol",
          ONE + Case.SPIKING_PROTOCOL.settings,
          "none",
          ONE + Case.SPIKING.settings);
      compare(
          now,
          "noise",
          ONE + Case.SPIKING_NOISE.settings,
          "none",
          ONE + Case.SPIKING_REINFORCEMENT.settings);
      compare(
          now,
          "rate protocol",
          // A short delay costs as much as a long one, with which the run would diverge and stop.
          ONE + Case.RATE_PROTOCOL.settings + "; feedback.delay=1 ms; renditions=20000",
          "none",
          ONE + "renditions=20000");
      compare(
          now,
          "a rendition of 2500",
          ONE + "model=spiking; renditions=2500",
          "of 250",
          ONE + Case.SPIKING.settings);
    }
  }

  private static void compare(Peer peer, String over, String one, String under, String other)
      throws IOException, InterruptedException {
    new Rounds(Map.of(over, () -> peer.ask(one)[0], under, () -> peer.ask(other)[0]), 2, 10)
        .printRatio(over, under);
  }

  /** Each round takes several minutes. */
  static void paper(int count) throws IOException, InterruptedException {
    Path present = Installations.present();
    for (String stored : List.of("nothing stored", "all stored")) {
      Rounds.Side side =
          () -> paper(present, Path.of("speed/target/paper"), stored.startsWith("nothing"));
      new Rounds(Map.of(stored, side), 0, count).printTimes("s");
    }
  }

  private static double paper(Path installation, Path folder, boolean anew)
      throws IOException, InterruptedException {
    if (anew && Files.exists(folder)) {
      PathUtils.deleteDirectory(folder);
    }
    long start = System.nanoTime();
    Installations.run(
        installation.resolve("bin/twostage").toString(),
        "paper",
        "--store=" + folder.resolve("store"),
        "--out=" + folder.resolve("out"));
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
