package twostage.internal.files.spikes.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.internal.files.spikes.TrainCollector;

/** Reads spikes for tests that look at the account, which the commands only print. */
public final class SpikeAccounts {
  private SpikeAccounts() {}

  /** Of a text, or of a folder of Phy's. */
  public static TrainCollector read(Path file, String options) {
    TrainCollector found = new TrainCollector(file, ReadingOptions.parse(options));
    (Files.isDirectory(file) ? new PhyFolder() : new TextSpikes()).read(file, found);
    return found;
  }
}
