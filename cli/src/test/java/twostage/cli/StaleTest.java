package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;

/** What is printed and drawn follows from today's inputs, and says which they were. */
class StaleTest extends InProcess {
  @Test
  void theSameWordsForAnotherFileGiveAnotherVerdictAndFigure() throws IOException {
    fault("stale-figure-other-folder");
    // A link that is turned to another folder stands for a change of the working directory.
    Path here = folder.resolve("here");
    String[] command = {
      "run", "@s.exp.kts", "--set=program.target=@here/target.csv", "--out=@out", "--store=@store"
    };
    Files.createSymbolicLink(here, folder.resolve("A"));
    assertThat(ok(command).out()).contains("holds: first error below 40 (first 19.3)");
    String figure = read("out/f.svg");
    Files.delete(here);
    Files.createSymbolicLink(here, folder.resolve("B"));
    Ended second = run(command);
    assertThat(second.out()).contains("FAILS: first error below 40 (first 49.1)");
    assertThat(second.code()).isEqualTo(1);
    assertThat(read("out/f.svg")).isNotEqualTo(figure);

    Files.setLastModifiedTime(folder.resolve("out/f.png"), FileTime.fromMillis(0));
    run(command);
    assertThat(folder.resolve("out/f.png").toFile().lastModified()).as("drawn again").isPositive();
  }
}
