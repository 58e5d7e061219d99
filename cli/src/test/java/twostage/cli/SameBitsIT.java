package twostage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One seed gives the same bytes, whatever computes it. The runs are long enough for the JIT to take
 * over.
 */
@Timeout(240)
@Slow
class SameBitsIT {
  private static final String CELLS =
      """
      var spiking = spikingModel().with(renditions, 150).with(student.perChannel, 21).with(plasticity.alpha, 15);
      var all = List.of(spiking, spiking.with(tutor.rule, REINFORCEMENT), rateModel().with(renditions, 2000), rateModel().with(plasticity.nonNegative, true).with(readout.nonlinearity, SIGMOID).with(tutor.saturating, true));
      for (int k = 0; k < all.size(); k++) {
        var result = run(all.get(k));
        save(result.errors(), "out/errors" + k + ".csv");
        save(result.table(WEIGHTS), "out/weights" + k + ".csv");
      }
      """;

  @TempDir static Path reference;

  @BeforeAll
  static void computeReference() throws IOException {
    compute(reference, Map.of());
  }

  private static void compute(Path folder, Map<String, String> environment) throws IOException {
    Launched shell = Launched.start(folder, environment, "shell");
    try (OutputStream in = shell.process().getOutputStream()) {
      in.write(CELLS.getBytes(UTF_8));
    }
    assertThat(shell.expect(0).err()).doesNotContain("add-modules");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Dtwostage.scalar=true",
        "-XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2",
        "-XX:MaxVectorSize=16 -Xmx256m"
      })
  void atAnyVectorWidth(String options, @TempDir Path folder) throws IOException {
    compute(folder, Map.of("TWOSTAGE_OPTS", options));
    assertThat(Launched.contents(folder.resolve("out")))
        .hasSize(8)
        .isEqualTo(Launched.contents(reference.resolve("out")));
  }

  @Test
  void onAnotherJdk(@TempDir Path folder) throws IOException {
    compute(folder, Map.of("JAVA_HOME", Launched.otherJdk()));
    assertThat(Launched.contents(folder.resolve("out")))
        .isEqualTo(Launched.contents(reference.resolve("out")));
  }
}
