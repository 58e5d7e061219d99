package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Test;
import twostage.lab.Lab;
import twostage.settings.Experiment;
import twostage.settings.Keys;

/** Shared pasts grow in proportion to the work, up to a cap. */
class PastsOnDiskTest extends InProcess {
  private long bytes(String store) throws IOException {
    return PathUtils.sizeOfDirectory(folder.resolve(store + "/pasts"));
  }

  @Test
  void tenTimesThePhasesTakeTenTimesTheDiskAndNoMoreThanTheCap() throws IOException {
    fault("pasts-quadratic-disk");
    for (String name : List.of("p3", "p30")) {
      Lab.standard()
          .withStore(folder.resolve(name))
          .run(Experiment.fromFile(folder.resolve(name + ".properties")));
    }
    assertThat((double) bytes("p30") / (double) bytes("p3")).isBetween(9.0, 11.0);

    assertThat(ok("store", "cap", "--store=@p30").out()).startsWith("shared pasts may take 250 MB");
    assertThat(ok("store", "cap", "2", "--store=@p30").out())
        .startsWith("shared pasts may take 2 MB");
    assertThat(bytes("p30")).isBetween(1L << 20, 2L << 20);
    assertThat(ok("store", "list", "--store=@p30").out())
        .contains("after 8000 renditions")
        .doesNotContain("after 240000");
    assertThat(ok("check", "@p30.properties", "--store=@p30").out()).contains("1 stored");
    Lab.standard()
        .withStore(folder.resolve("p30"))
        .run(Experiment.fromFile(folder.resolve("p30.properties")).with(Keys.seed, 2));
    assertThat(bytes("p30")).isBetween(1L << 20, 2L << 20);
  }
}
