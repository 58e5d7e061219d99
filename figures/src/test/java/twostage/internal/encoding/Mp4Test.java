package twostage.internal.encoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twostage.internal.draw.Page;
import twostage.internal.draw.Style;

class Mp4Test {
  private static final int FRAMES = 4;

  @Test
  void ffmpegSeesTheColoursThatWereDrawn(@TempDir Path folder) throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(dir -> Files.isExecutable(Path.of(dir, "ffmpeg"))),
        "needs ffmpeg");
    List<Color> colours =
        List.of(Color.WHITE, Style.PALE, Style.GREY, Style.INK, Style.BLUE, Style.VERMILION);
    List<BufferedImage> frames =
        IntStream.range(0, FRAMES)
            .mapToObj(
                frame ->
                    new Page(
                            180,
                            48,
                            (canvas, box) -> {
                              for (int k = 0; k < colours.size(); k++) {
                                canvas.fill(
                                    box.cell(0, 1, k, colours.size())
                                        .shrink(2, 4 + frame, 2, 4)
                                        .shape(),
                                    colours.get(k));
                              }
                            })
                        .image(2))
            .toList();
    Path file = folder.resolve("v.mp4");
    Mp4.write(file, 10, frames.stream());
    byte[] rgb =
        new ProcessBuilder(
                "ffmpeg",
                "-v",
                "error",
                "-i",
                file.toString(),
                "-sws_flags",
                "accurate_rnd+full_chroma_int",
                "-f",
                "rawvideo",
                "-pix_fmt",
                "rgb24",
                "-")
            .start()
            .getInputStream()
            .readAllBytes();
    assertThat(rgb).hasSize(FRAMES * 360 * 96 * 3);
    for (int frame = 0; frame < FRAMES; frame++) {
      for (int k = 0; k < colours.size(); k++) {
        int at = 3 * ((frame * 96 + 48) * 360 + 60 * k + 30);
        Color drawn = colours.get(k);
        assertThat(IntStream.range(at, at + 3).mapToDouble(i -> rgb[i] & 0xFF).toArray())
            .containsExactly(
                new double[] {drawn.getRed(), drawn.getGreen(), drawn.getBlue()}, within(2.0));
      }
    }
  }
}
