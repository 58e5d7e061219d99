package twostage.spikes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.io.OutputFiles;
import twostage.internal.io.TextFile;

/** Reads spike trains from text, MATLAB and NWB files, which are told apart by their contents. */
public final class SpikeFiles {
  private SpikeFiles() {}

  /** The trains of a file that states its unit. */
  public static List<SpikeTrain> read(Path file) {
    return read(file, null, null);
  }

  /**
   * The trains of a file.
   *
   * @param unit that of its times, or null if the file states it
   * @param variable which variable of a MATLAB file, or null if there is no doubt
   */
  public static List<SpikeTrain> read(
      Path file, @Nullable SpikeUnit unit, @Nullable String variable) {
    TextFile.requireFile(file);
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = new String(in.readNBytes(128), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new InputException(
          "cannot read " + TextFile.name(file) + ": " + OutputFiles.reason(e), e);
    }
    Optional<SpikeUnit> given = Optional.ofNullable(unit);
    if (start.startsWith("MATLAB 7.3")) {
      throw new InputException(
          TextFile.name(file)
              + " is in MATLAB's format 7.3, which is not read; save it with save(file, '-v7')");
    }
    boolean matlab = start.endsWith("\0\1IM") || start.endsWith("\1\0MI");
    List<SpikeTrain> trains =
        matlab
            ? MatlabSpikes.read(file, given, variable)
            : start.startsWith("\u0089HDF")
                ? NwbSpikes.read(file, given)
                : TextSpikes.read(file, given);
    if (trains.isEmpty()) {
      throw new InputException(TextFile.name(file) + " holds no spike trains");
    }
    return trains;
  }
}
