package twostage.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import twostage.internal.files.sound.SoundFiles;
import twostage.lab.Lab;
import twostage.settings.Units;
import twostage.song.SyllablePitches;

/** A syllable's pitch in 1,000 files of 5 s at 32 kHz, with ten renditions each. */
final class MeasureTimes {
  private static final int FILES = 1000;
  private static final int RATE = 32_000;

  private MeasureTimes() {}

  static void measure() throws IOException {
    Path folder = Files.createTempDirectory("twostage");
    Random random = new Random(1);
    double[] samples =
        IntStream.range(0, 5 * RATE)
            .mapToDouble(
                k ->
                    0.3 * StrictMath.sin(2 * Math.PI * 2000 * k / RATE)
                        + 0.02 * random.nextGaussian())
            .toArray();
    String labels =
        IntStream.range(0, 10)
            .mapToObj(k -> "%d,%d,a\n".formatted(100 + 450 * k, 170 + 450 * k))
            .collect(Collectors.joining("", "onset_ms,offset_ms,label\n", ""));
    for (int k = 0; k < FILES; k++) {
      String name = "20250303_%02d%02d".formatted(k / 60, k % 60);
      SoundFiles.write(samples, RATE, folder.resolve(name + ".wav"));
      Files.writeString(folder.resolve(name + ".csv"), labels);
    }
    long start = System.nanoTime();
    SyllablePitches found =
        SyllablePitches.of(
            folder,
            "a",
            Units.ms(20),
            Units.ms(40),
            "--time-pattern yyyyMMdd_HHmm",
            Lab.standard());
    System.out.printf("%.1f s: %s%n", (double) (System.nanoTime() - start) / 1e9, found);
    PathUtils.deleteDirectory(folder);
  }
}
