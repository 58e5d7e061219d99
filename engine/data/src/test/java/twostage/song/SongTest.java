package twostage.song;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static twostage.settings.Units.ms;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twostage.Fixtures;
import twostage.results.Matrix;
import twostage.results.Result;

class SongTest {
  @TempDir Path folder;

  /** Three syllables that sweep upward, in the last of the channels. */
  private Path chirps(float rate, int bits, boolean floats, int channels, double level)
      throws IOException {
    int frames = (int) (0.6 * rate);
    ByteBuffer bytes = ByteBuffer.allocate(frames * channels * 4).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < frames; k++) {
      double t = k / rate % 0.2;
      bytes.putFloat(
          4 * (k * channels + channels - 1),
          (float)
              (level
                  * (t < 0.12 ? Math.sin(Math.PI * t / 0.12) : 0)
                  * Math.sin(2 * Math.PI * (1500 * t + 6000 * t * t))));
    }
    AudioFormat.Encoding encoding =
        floats
            ? AudioFormat.Encoding.PCM_FLOAT
            : bits == 8 ? AudioFormat.Encoding.PCM_UNSIGNED : AudioFormat.Encoding.PCM_SIGNED;
    AudioInputStream source =
        new AudioInputStream(
            new ByteArrayInputStream(bytes.array()),
            new AudioFormat(
                AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false),
            frames);
    Path file = Files.createTempFile(folder, "", ".wav");
    AudioSystem.write(
        AudioSystem.getAudioInputStream(
            new AudioFormat(encoding, rate, bits, channels, bits / 8 * channels, rate, false),
            source),
        AudioFileFormat.Type.WAVE,
        file.toFile());
    return file;
  }

  private static void assertLearned(Song song) {
    Result result = Fixtures.LAB.run(song.experiment());
    assertThat(result.finalError()).isLessThan(result.firstError() / 3);
  }

  @ParameterizedTest
  @CsvSource({
    "8000, 8, false, 1, 0.9",
    "22050, 16, false, 2, 0.01",
    "48000, 24, false, 2, 1",
    "96000, 32, false, 1, 0.0001",
    "192000, 32, true, 1, 4"
  })
  void anyUsualFormatGivesTheSameProgramAndIsLearned(
      float rate, int bits, boolean floats, int channels, double level) throws IOException {
    Song song = Song.read(chirps(rate, bits, floats, channels, level));
    Fixtures.assertClose(
        "program",
        song.program().toArray(),
        Song.read(chirps(44_100, 16, false, 1, 0.5)).program().toArray(),
        0.05);
    assertLearned(song);
  }

  @Test
  void aZebraFinchIsLearned() {
    Path file = Path.of("../../../shared/data/song/zebra-finch.wav");
    assumeTrue(Files.exists(file), "needs ../shared");
    assertLearned(Song.read(file));
  }

  @Test
  void theSynthesisHasTheProgramsLoudnessAndPitch() throws IOException {
    Song song = Song.read(chirps(44_100, 16, false, 1, 0.5));
    Matrix again =
        Song.read(song.synthesize(song.program()).write(folder.resolve("again.wav"))).program();
    assertThat(again.row(260)).containsExactly(song.program().row(260), within(3.0));
    assertThat(again.at(360, 0)).isLessThan(5);
  }

  @Test
  void badFilesAreRefused() throws IOException {
    Path whole = chirps(8000, 16, false, 1, 0.5);
    assertThatThrownBy(() -> Song.read(whole, ms(500), ms(900)))
        .hasMessageContaining("it lasts 600 ms");
    assertThatThrownBy(() -> Song.read(chirps(8000, 16, false, 1, 0)))
        .hasMessageContaining("silent");
    assertThatThrownBy(
            () ->
                Song.read(
                    Files.write(
                        folder.resolve("cut.wav"), Arrays.copyOf(Files.readAllBytes(whole), 5000))))
        .hasMessageContaining("cut off");
    assertThatThrownBy(() -> Song.read(Files.writeString(folder.resolve("text.wav"), "words")))
        .hasMessageContaining("not a readable WAV");
  }
}
