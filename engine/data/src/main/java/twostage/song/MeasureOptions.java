package twostage.song;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.internal.files.sound.Fundamental;

/**
 * Not meant for users. What a folder of recordings may leave unsaid: options of {@code twostage
 * measure}.
 */
public final class MeasureOptions {
  /** What the folders within a folder hold. */
  enum Folders {
    BIRDS,
    DAYS
  }

  @Option(
      names = "--pitch",
      paramLabel = "LOW-HIGH",
      description = "Look for the pitch only between these Hz, as in 2000-3000. Default: 250-8000.")
  String bounds = "250-8000";

  @Option(
      names = "--time-pattern",
      paramLabel = "PATTERN",
      description =
          "How each file's name gives its time, as in yyyyMMdd_HHmmss. Default: the time in a .rec file, or in a name of Sound Analysis Pro.")
  @Nullable String timePattern;

  @Option(
      names = "--annotations",
      paramLabel = "FILE",
      description =
          "One table of all syllables, with a column 'file'. Default: a file beside each recording.")
  @Nullable Path annotations;

  @Option(
      names = "--subfolders",
      paramLabel = "birds|days",
      description = "Whether each folder within is a bird of its own, or more of one bird.")
  @Nullable Folders folders;

  @Option(
      names = "--audio-channel",
      paramLabel = "N",
      description =
          "The channel with the song, from 0. Default: the loudest, or for EvTAF the first.")
  @Nullable Integer audioChannel;

  /** The lowest and the highest pitch. */
  double[] hertz() {
    Matcher parts =
        Pattern.compile("(?i)(\\d{1,5})\\h*(?:-|\\.\\.|,)\\h*(\\d{1,5})(?:\\h*hz)?")
            .matcher(bounds);
    double[] both =
        parts.matches()
            ? new double[] {Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))}
            : new double[2];
    if (!(Fundamental.LOWEST_HZ <= both[0]
        && both[0] < both[1]
        && both[1] <= Fundamental.HIGHEST_HZ)) {
      throw new InputException(
          "--pitch is '%s'; give two numbers of Hz from 250 to 8000, as in 2000-3000"
              .formatted(Spelling.brief(bounds)));
    }
    return both;
  }
}
