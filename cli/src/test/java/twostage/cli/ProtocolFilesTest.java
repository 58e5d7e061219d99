package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtocolFilesTest extends InProcess {
  private static final String SETTINGS =
      """
      renditions = 4
      window.from = 200 ms
      window.to = 210 ms
      phase.2.renditions = 3
      phase.2.name = shift
      phase.2.feedback.shift = 5
      probe.quiet.every = 5
      probe.quiet.tutor.state = silent
      """;

  @Test
  void aProtocolWritesItsFilesAndRepeatsFromThem() throws IOException {
    write("p.properties", SETTINGS);
    ok("run", "@p.properties", "--out=@a", "--store=@store", "--set=phase.shift.renditions=6");
    assertThat(read("a/errors.csv").lines()).hasSize(11).startsWith("rendition,error");
    assertThat(read("a/window.csv").lines()).hasSize(11).startsWith("rendition,mean");
    assertThat(read("a/probes.csv").lines().map(line -> line.replaceFirst("(,[^,]*){2}$", "")))
        .containsExactly("probe,rendition,repeat", "quiet,0,0", "quiet,5,0", "quiet,10,0");
    ok("run", "@a/settings.properties", "--out=@b", "--store=@other");
    assertThat(read("b/probes.csv")).isEqualTo(read("a/probes.csv"));
  }

  @Test
  void aRunOfASweepOverAPhaseRepeatsFromItsProvenance() throws IOException {
    write("p.properties", SETTINGS);
    write(
        "s.exp.kts",
        "val shifts = sweep(settings(\"p.properties\")) { vary(feedback.shift.during(\"shift\"), listOf(1, 2)); seeds = 2 }");
    ok("run", "@s.exp.kts", "--out=@a", "--store=@store");
    assertThat(
            ok("run", "@a/shifts.provenance.json", "--run=3", "--out=@b", "--store=@other").out())
        .contains("byte for byte");
    assertThat(read("b/settings.properties")).contains("phase.2.feedback.shift = 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "phase.2.dt = 2 ms",
        "phase.2.window.to = 700 ms",
        "phase.4.renditions = 2",
        "phase.2.noise.penalty = 5"
      })
  void anImpossibleProtocolIsRefusedWithItsLine(String line) throws IOException {
    write("p.properties", SETTINGS + line);
    assertThat(refused("run", "@p.properties", "--out=@a", "--store=@store"))
        .contains("p.properties:9: ");
    assertThat(folder.toFile().list()).hasSize(1);
  }
}
