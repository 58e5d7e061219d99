package twostage.song;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.settings.Units;

class SyllablesTest {
  @TempDir Path folder;

  /** Harmonics up to 10 kHz from {@code first} on, falling or level, in a little noise. */
  private static Sound stack(double hertz, double rate, int first, double slope) {
    Random noise = new Random(1);
    return new Sound(
        IntStream.range(0, (int) (0.1 * rate))
            .mapToDouble(
                k ->
                    0.002 * noise.nextGaussian()
                        + IntStream.rangeClosed(first, (int) (10_000 / hertz))
                            .mapToDouble(
                                h ->
                                    0.04
                                        * Math.pow(h, -slope)
                                        * Math.sin(2 * Math.PI * h * hertz * k / rate + h * h))
                            .sum())
            .toArray(),
        rate);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(doubles = {260, 333, 487, 610, 905, 1370, 2450, 3100, 4777, 7800})
  void thePitchOfAHarmonicStackIsRightToOnePercent(double hertz) {
    for (double rate : new double[] {22_050, 32_000, 44_100, 96_000}) {
      for (Sound sound :
          List.of(
              stack(hertz, rate, 1, 1),
              stack(hertz, rate, 1, 0),
              stack(hertz, rate, hertz < 3000 ? 2 : 1, 0.5))) {
        assertThat(Arrays.copyOfRange(sound.fundamental(), 10, 90))
            .as("at %s Hz", rate)
            .containsOnly(new double[] {hertz}, within(hertz / 100));
      }
    }
  }

  private Song song(Sound sound) {
    folder.resolve("song.wav").toFile().delete();
    return Song.read(sound.write(folder.resolve("song.wav")));
  }

  @Test
  void channelsFollowWhatIsChosen() {
    Matrix tonal = song(stack(1000, 32_000, 1, 2)).withChannels("entropy", "pitch").program();
    assertThat(tonal.at(50, 1)).isCloseTo(32, within(0.05));
    Sound hiss = new Sound(new Random(1).doubles(3200, -0.5, 0.5).toArray(), 32_000);
    // The logarithm of an exponential variable is on average Euler's constant below that of its
    // mean.
    assertThat(StatUtils.mean(song(hiss).withChannels("entropy").program().toArray()))
        .isCloseTo(80 - 8 * 0.577, within(0.5))
        .isGreaterThan(tonal.at(50, 0) + 20);
    assertThatThrownBy(() -> song(hiss).withChannels("pitch")).hasMessageContaining("has no pitch");
    assertThatThrownBy(() -> song(hiss).withChannels("tone"))
        .hasMessageContaining("loudness, pitch, entropy or centre");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "onset_ms,offset_ms,label/10,40,a/50,90,b",
        "Label;Start (s);End (s)/b;0,05;0,09/a;0,01;0,04",
        "0.010000\t0.040000\ta/\\\t500\t900/0.05\t0.09\tb",
        "files,labels,onsets,offsets/song.wav.not.mat,a,10,40/other.wav,c,5,4000/song.wav.not.mat,b,50,90",
        "onset,offset,label/0.01,0.04,a/0.05,0.09,b"
      })
  void labelsInEachFormGiveAWindow(String text) throws IOException {
    song(stack(600, 32_000, 1, 1));
    Song part =
        Song.read(folder.resolve("song.wav"), Units.ms(20), Units.ms(100))
            .withSyllables(
                Files.writeString(folder.resolve("labels.txt"), text.replace('/', '\n')));
    assertThat(part.syllables()).containsExactly(new Syllable("b", Units.ms(30), Units.ms(70)));
    Result result =
        Fixtures.LAB.run(
            part.syllable("b").asWindowOf(part.experiment(), 1).with(Keys.renditions, 1));
    assertThat(result.windowMeans()[0])
        .isCloseTo(StatUtils.mean(result.matrix(Signal.OUTPUT, 0).column(1), 30, 40), within(1e-9));
  }

  @Test
  void evsonganalysLabelsAreReadAndOthersRefused() throws IOException {
    Song song = song(stack(600, 32_000, 1, 1));
    Song labelled = song.withSyllables(Path.of("src/test/resources/spikes/song.not.mat"));
    assertThat(labelled.syllable(1)).isEqualTo(new Syllable("a", Units.ms(50), Units.ms(90)));
    assertThatThrownBy(() -> labelled.syllable("a")).hasMessageContaining("2 times");
    assertThatThrownBy(
            () ->
                song.withSyllables(
                    Files.writeString(folder.resolve("l.csv"), "onset_ms,offset_ms\n10,400")))
        .hasMessageContaining("l.csv:2: a syllable from 10 to 400 ms has no place");
  }

  @Test
  void aRealRecordingOfEvTafHasTheLengthThatItsRecordSays() {
    Path file = Path.of("../../../shared/data/song/bengalese-finch.cbin");
    assumeTrue(Files.exists(file), "needs ../shared");
    assertThat(Song.read(file).program().rows()).isEqualTo(12_305);
  }
}
