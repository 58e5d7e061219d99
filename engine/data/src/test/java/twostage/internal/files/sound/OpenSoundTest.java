package twostage.internal.files.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OpenSoundTest {
  @TempDir Path folder;

  private final double[] samples = new Random(1).doubles(32_000, -1, 1).toArray();

  private Path file() {
    return folder.resolve("song.wav");
  }

  @BeforeEach
  void write() throws IOException {
    SoundFiles.write(samples, 32_000, file());
  }

  private double[] around(OpenSound sound, int first) {
    return sound.around(first, 100).get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {12, 36})
  void aLongChunkMayComeBeforeOrAfterTheFormat(int place) throws IOException {
    double[] plain = SoundFiles.read(file(), 100, 300, 0).samples();
    byte[] chunk =
        ByteBuffer.allocate(8 + 9002)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("iXML".getBytes(StandardCharsets.US_ASCII))
            .putInt(9001)
            .array();
    Files.write(file(), ArrayUtils.insert(place, Files.readAllBytes(file()), chunk));
    assertThat(SoundFiles.read(file(), 100, 300, 0).samples()).containsExactly(plain);
  }

  @Test
  void partsAreReadInAnyOrderAndPaddedAtTheEnds() {
    double[][] parts =
        OpenSound.with(
            file(),
            sound ->
                new double[][] {around(sound, 20_000), around(sound, -40), around(sound, 31_950)});
    assertThat(parts[0]).containsExactly(Arrays.copyOfRange(samples, 20_000, 20_100), within(1e-4));
    assertThat(parts[1])
        .containsExactly(
            ArrayUtils.addAll(new double[40], Arrays.copyOf(samples, 60)), within(1e-4));
    assertThat(parts[2]).containsExactly(Arrays.copyOfRange(samples, 31_950, 32_050), within(1e-4));
  }

  @Test
  void aFileThatIsCutOffIsSeenToBe() throws IOException {
    Files.write(file(), Arrays.copyOf(Files.readAllBytes(file()), 30_000));
    assertThatThrownBy(
            () ->
                OpenSound.with(
                    file(),
                    sound -> {
                      sound.requireWhole();
                      return 0;
                    }))
        .hasMessageContaining("song.wav")
        .hasMessageContaining("is cut off");
  }
}
