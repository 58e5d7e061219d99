package twostage.cli.slurm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SlurmTest {
  @ParameterizedTest
  @CsvSource({
    "30, 1800",
    "1:30, 90",
    "2:00:05, 7205",
    "1-2, 93600",
    "1-0:30, 88200",
    "1-0:0:9, 86409"
  })
  void timeLimitsAreReadAsSbatchDoes(String time, double seconds) {
    SlurmOptions options = new SlurmOptions();
    options.time = time;
    assertThat(options.seconds()).isEqualTo(seconds);
  }

  @Test
  void slurmKeepsTheUsersDefaultsAndNoVariableThatIsInTheWay() {
    Map<String, String> environment =
        new HashMap<>(
            Map.of(
                "SBATCH_ACCOUNT",
                "lab",
                "SBATCH_MEM_PER_CPU",
                "1G",
                "SBATCH_CLUSTERS",
                "far",
                "SQUEUE_QOS",
                "x",
                "SCANCEL_INTERACTIVE",
                "1"));
    Slurm.clean(environment, List.of("sbatch"));
    assertThat(environment)
        .isEqualTo(
            Map.of("SBATCH_ACCOUNT", "lab", "SBATCH_MEM_PER_CPU", "1G", "SLURM_CLUSTERS", "far"));
    Slurm.clean(environment, List.of("sbatch", "--mem=2G"));
    assertThat(environment).doesNotContainKey("SBATCH_MEM_PER_CPU");
  }

  @Test
  void slurmsOwnWordsForNoLimitAreTaken() {
    SlurmOptions options =
        CommandLine.populateCommand(new SlurmOptions(), "--slurm", "--time=UNLIMITED", "--mem=0");
    options.check();
    assertThat(options.directives()).containsExactly("--time=UNLIMITED", "--mem=0");
    assertThat(options.seconds()).isInfinite();
    assertThat(options.heapOption()).isEmpty();
  }
}
