package twostage.song;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.InFolder;
import twostage.settings.Units;

/** A song is measured without its hum. */
class HumTest extends InFolder {
  private static final int RATE = 32_000;
  private static final Path SONGS = Path.of("src/test/resources/songs");

  private Path wav(String name, DoubleUnaryOperator sound) throws IOException {
    int frames = RATE / 2;
    ByteBuffer bytes = ByteBuffer.allocate(2 * frames).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < frames; k++) {
      bytes.putShort((short) Math.round(30_000 * sound.applyAsDouble((double) k / RATE)));
    }
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(bytes.array()),
            new AudioFormat(RATE, 16, 1, true, false),
            frames),
        AudioFileFormat.Type.WAVE,
        folder.resolve(name).toFile());
    return folder.resolve(name);
  }

  /** Two syllables over a faint hiss. */
  private static DoubleUnaryOperator song() {
    Random hiss = new Random(1);
    return t ->
        0.001 * hiss.nextGaussian()
            + 0.1
                * Math.pow(Math.sin(4 * Math.PI * t), 4)
                * (Math.sin(2 * Math.PI * 900 * t) + 0.5 * Math.sin(2 * Math.PI * 1800 * t));
  }

  private static double[] program(Song song) {
    return song.withChannels("loudness", "pitch", "entropy", "centre").program().toArray();
  }

  @Test
  void aHumDoesNotHalveThePitch() {
    Song hum = Song.read(SONGS.resolve("hum.wav"));
    assertThat(DoubleStream.of(hum.recording().fundamental()))
        .anyMatch(hertz -> Math.abs(hertz - 1000) < 5)
        .noneMatch(hertz -> Math.abs(hertz - 495) < 20);
    assertThat(hum.withChannels("loudness", "pitch").program().column(1))
        .containsExactly(
            Song.read(SONGS.resolve("clean.wav")).withChannels("pitch").program().column(0),
            within(0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {7, 50, 120, 200, 240})
  void noMeasureHearsWhatIsBelowTheSong(double hertz) throws IOException {
    DoubleUnaryOperator song = song();
    double[] humming =
        program(
            Song.read(
                wav(
                    "hum.wav",
                    t -> song.applyAsDouble(t) + 0.5 * Math.sin(2 * Math.PI * hertz * t + 1))));
    assertThat(humming).containsExactly(program(Song.read(wav("clean.wav", song()))), within(1.0));
  }

  @Test
  void aSongWithoutHumKeepsItsBits() throws IOException {
    Path clean = wav("clean.wav", song());
    assertThat(program(Song.read(clean)))
        .containsExactly(program(Song.readWithHum(clean, Units.ms(0), Units.ms(500))));
  }
}
