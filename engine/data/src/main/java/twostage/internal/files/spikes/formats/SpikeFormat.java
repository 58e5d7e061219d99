package twostage.internal.files.spikes.formats;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.arrays.ArrayFiles;
import twostage.internal.files.arrays.Hdf5;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.internal.files.spikes.Train;
import twostage.internal.files.spikes.TrainCollector;

/** One kind of file that holds spikes. */
public interface SpikeFormat {
  /** Adds its trains to the findings, and says how it read them. */
  void read(Path file, TrainCollector findings);

  /** Reads any of them, and says on standard error what was read. */
  static List<Train> trains(Path file, ReadingOptions request) {
    TrainCollector findings = new TrainCollector(file, request);
    of(file).read(file, findings);
    List<Train> trains = findings.trains();
    findings.account().forEach(line -> System.err.println("twostage: " + Spelling.readable(line)));
    return trains;
  }

  /** Tells them apart by their contents. */
  private static SpikeFormat of(Path file) {
    if (Files.isDirectory(file) || PhyFolder.isPart(file)) {
      return new PhyFolder();
    }
    String start = TextFile.start(file);
    if (start.matches("(?s)(RIFF|RF64).{4}WAVE.*")) {
      throw new InputException(
          TextFile.name(file)
              + " is a sound, and has no spike times; for a song, use 'twostage song'");
    }
    return ArrayFiles.holds(start)
        ? new ArraySpikes()
        : Hdf5.holds(file)
            ? new Hdf5Spikes()
            : ToeLis.fits(file, start) ? new ToeLis() : new TextSpikes();
  }
}
