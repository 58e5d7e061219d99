package twostage.internal.files.spikes.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.internal.files.NpyFile;
import twostage.internal.files.spikes.TrainCollector;
import twostage.results.Matrix;

class PhyFolderTest {
  @Test
  void slowNeuronsAreDoubtedOnlyIfTheFolderStatesNoRate(@TempDir Path folder) throws IOException {
    double[] samples = IntStream.range(0, 40).mapToDouble(k -> 60_000 * k + 30 * k * k).toArray();
    Files.write(folder.resolve("spike_times.npy"), NpyFile.write(Matrix.of(1, samples)));
    Files.write(folder.resolve("spike_clusters.npy"), NpyFile.write(Matrix.of(1, new double[40])));
    assertThatThrownBy(SpikeAccounts.read(folder, "--sample-rate 30000")::trains)
        .hasMessageContaining("Check the unit");
    Files.writeString(folder.resolve("params.py"), "sample_rate = 30000.\n");
    TrainCollector found = SpikeAccounts.read(folder, "");
    assertThat(found.trains().get(0).times()).startsWith(0, 2001, 4004);
    assertThat(found.account()).noneMatch(line -> line.contains("Check the unit"));
  }
}
