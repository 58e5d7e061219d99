package twostage.song;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.Fixtures;
import twostage.internal.files.sound.SoundFiles;
import twostage.settings.Units;

class SyllablePitchesTest {
  private static final String FIRST = "b_20250303_090000";
  private static final String SECOND = "b_20250304_090000";
  private static final String HEADER = "onset_ms,offset_ms,label\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve("songs").resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** A syllable a in each 100 ms, from 20 to 80 ms. A pitch of 0 stands for white noise. */
  private void recording(String name, double... hertz) throws IOException {
    Random noise = new Random(1);
    double[] samples = new double[3200 * hertz.length];
    StringBuilder labels = new StringBuilder(HEADER);
    for (int k = 0; k < samples.length; k++) {
      double phase = 2 * Math.PI * hertz[k / 3200] * k / 32_000;
      samples[k] =
          0.1 * Math.sin(phase)
              + 0.3 * Math.sin(2 * phase)
              + (hertz[k / 3200] > 0 ? 0.001 : 0.2) * noise.nextGaussian();
    }
    for (int k = 0; k < hertz.length; k++) {
      labels.append(100 * k + 20).append(',').append(100 * k + 80).append(",a\n");
    }
    Path table = write(name + ".csv", labels.toString());
    SoundFiles.write(samples, 32_000, Path.of(table.toString().replaceFirst("csv$", "wav")));
  }

  private SyllablePitches measure(String options) {
    return SyllablePitches.of(
        folder.resolve("songs"),
        "a",
        Units.ms(20),
        Units.ms(40),
        "--time-pattern yyyyMMdd_HHmmss " + options,
        Fixtures.LAB);
  }

  /** Missing pitches are 0. */
  private static void assertPitches(SyllablePitches found, double... hertz) {
    assertThat(
            DoubleStream.of(found.table().doubleColumn("pitch_hz").asDoubleArray())
                .map(one -> Double.isNaN(one) ? 0 : one)
                .toArray())
        .containsExactly(hertz, within(0.5));
  }

  @Test
  void aRenditionUnderNoiseKeepsItsRow() throws IOException {
    recording(FIRST, 2300, 0, 2310, 0);
    assertPitches(measure(""), 2300, 0, 2310, 0);
    assertPitches(measure("--pitch 2000-2600"), 2300, 0, 2310, 0);
  }

  @Test
  void aPitchThatRunsIntoABoundIsRefusedWithBoundsThatHoldIt() throws IOException {
    recording(FIRST, 2300, 2310);
    recording(SECOND, 2440, 2470);
    assertThatThrownBy(() -> measure("--pitch 2150-2450"))
        .hasMessageContaining("on 2025-03-04, 1 of 2 renditions")
        .hasMessageContaining("at 2470 Hz")
        .hasMessageContaining("--pitch 2150-2600");
    assertPitches(measure("--pitch 2150-2600"), 2300, 2310, 2440, 2470);
    assertThatThrownBy(() -> measure("--pitch 600-900"))
        .hasMessageContaining("none has a pitch")
        .hasMessageContaining("Outside them there is 2440 Hz");
  }

  /** One syllable of eleven harmonics. */
  private void stack(String name, double hertz) throws IOException {
    recording(name, hertz);
    Random noise = new Random(1);
    double[] samples = noise.doubles(3200, -0.002, 0.002).toArray();
    for (int k = 0; k < samples.length; k++) {
      for (int h = 1; h <= 11; h++) {
        samples[k] += 0.05 * Math.sin(2 * Math.PI * h * hertz * k / 32_000 + h * h);
      }
    }
    SoundFiles.write(samples, 32_000, folder.resolve("songs/" + name + ".wav"));
  }

  @ParameterizedTest
  @CsvSource({
    "520, 2800-3200, 5, 6",
    "713, 2750-3250, 5, 4",
    "535, 4000-4400, 7, 8",
    "520, 1150-1600, 2, 3"
  })
  void boundsThatHoldNowOneHarmonicAndNowAnotherAreRefused(
      double later, String bounds, int first, int second) throws IOException {
    stack(FIRST, 600);
    stack(SECOND, 605);
    assertPitches(measure("--pitch " + bounds), first * 600, first * 605);
    stack("b_20250305_090000", later);
    assertThatThrownBy(() -> measure("--pitch " + bounds))
        .hasMessageContaining("hold harmonic " + first + " of most renditions")
        .hasMessageContaining("harmonic " + second + " of 1 of the 1 on 2025-03-05")
        .hasMessageContaining(later < 600 ? "-680" : "--pitch 530-800");
    assertPitches(measure("--pitch 460-800"), 600, 605, later);
  }

  @Test
  void twoPitchesAreListedAndAFewStraysGetNone() throws IOException {
    recording(FIRST, 600, 600, 600);
    recording(SECOND, 1200, 1200);
    assertThatThrownBy(() -> measure(""))
        .hasMessageContaining("600 Hz in 3 (--pitch 530-680), 1200 Hz in 2 (--pitch 1070-1350)");
    double[] many = DoubleStream.generate(() -> 600).limit(30).toArray();
    many[7] = 1200;
    recording(SECOND, many);
    assertThat(measure("").table().doubleColumn("pitch_hz").isMissing().toArray())
        .containsExactly(10);
  }

  @Test
  void oneFaintPeakMayBeAnyHarmonicUntilBoundsSayWhich() throws IOException {
    recording(FIRST, 2400);
    Random noise = new Random(1);
    double[] samples = new double[3200];
    Arrays.setAll(
        samples,
        k -> 0.1 * Math.sin(2 * Math.PI * 2400 * k / 32_000) + 0.05 * noise.nextGaussian());
    SoundFiles.write(samples, 32_000, folder.resolve("songs/" + FIRST + ".wav"));
    assertThatThrownBy(() -> measure("")).hasMessageContaining("only one faint peak");
    assertThat(measure("--pitch 2100-2700").table().doubleColumn("pitch_hz").get(0))
        .isCloseTo(2400, within(10.0));
  }

  @Test
  void theChannelIsTheLoudestAboveTheHum() throws IOException {
    recording(FIRST, 2000);
    ByteBuffer bytes = ByteBuffer.allocate(4 * 3200);
    for (int k = 0; k < 3200; k++) {
      double phase = 2 * Math.PI * k / 32_000;
      bytes.putShort((short) (20_000 * Math.sin(100 * phase) + 500 * Math.sin(3000 * phase)));
      bytes.putShort((short) (3000 * Math.sin(2000 * phase)));
    }
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(bytes.array()),
            new AudioFormat(32_000, 16, 2, true, true),
            3200),
        AudioFileFormat.Type.WAVE,
        folder.resolve("songs/" + FIRST + ".wav").toFile());
    assertPitches(measure(""), 2000);
    assertPitches(measure("--audio-channel 0"), 3000);
  }

  @Test
  void aCopyCountsOnceButTheSameSoundAtAnotherTimeIsNoCopy() throws IOException {
    recording(FIRST, 2000, 2010);
    recording(FIRST + " copy", 2000, 2010);
    recording("backup/" + FIRST, 2000.1, 2010.1);
    recording(SECOND, 2000, 2010);
    SyllablePitches found = measure("--subfolders days");
    assertPitches(found, 2000, 2010, 2000, 2010);
    assertThat(found.notes())
        .hasSize(2)
        .contains(FIRST + " copy.wav is left out as a copy: it repeats " + FIRST + ".wav");
    write(FIRST + " copy.csv", HEADER + "23,80,a\n");
    assertThatThrownBy(() -> measure("--subfolders days"))
        .hasMessageContaining("one recording with different labels");
  }

  private String annotations(String rows) throws IOException {
    recording("or12/" + FIRST, 2000, 2100);
    recording("pk40/" + FIRST, 3000, 3100);
    return "--subfolders birds --annotations '%s'"
        .formatted(Files.writeString(folder.resolve("all.csv"), rows.replace("@", FIRST)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file,onset_ms,offset_ms,label\nor12/@.wav,20,80,a\npk40/@.wav,120,180,a",
        "file,onset_ms,offset_ms,label\nD:\\old\\OR12\\@.WAV,20,80,a\nD:\\old\\pk40\\@.wav,120,180,a",
        "file,onset_ms,offset_ms,label\n./or12/@,20,80,a\n./pk40/@,120,180,a",
        "bird,file,onset_ms,offset_ms,label\nor12,@.wav,20,80,a\npk40,@.wav,120,180,a"
      })
  void filesOfOneNameGetTheirOwnRows(String rows) throws IOException {
    assertPitches(measure(annotations(rows)), 2000, 3100);
  }

  @Test
  void rowsThatFitTwoFilesAreRefusedAndThoseThatFitNoneAreCounted() throws IOException {
    String bare = annotations("file," + HEADER + "@.wav,20,80,a");
    assertThatThrownBy(() -> measure(bare))
        .hasMessageContaining("all.csv:2")
        .hasMessageContaining("write each file with its folder");
    SyllablePitches found =
        measure(annotations("file," + HEADER + "or12/@.wav,20,80,a\ngr7/@.wav,120,180,a"));
    assertPitches(found, 2000);
    assertThat(String.join("\n", found.notes()))
        .contains("pk40/" + FIRST + ".wav is left out as unannotated", "all.csv:3: 1 row(s)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.2,15,n", "195,190,n", "170,199,n", "190,260,n", "85,,n", "nan,nan,n"})
  void aSlipInAnotherSyllablesLabelDoesNoHarm(String slip) throws IOException {
    recording(FIRST, 2000, 2010);
    write(FIRST + ".csv", HEADER + "20,80,a\n120,180,a\n" + slip);
    assertPitches(measure(""), 2000, 2010);
  }

  @Test
  void aSlipInItsOwnLabelCostsOneRenditionAndLabelsOfAnotherSoundCostTheFile() throws IOException {
    recording(FIRST, 2000, 2010);
    write(FIRST + ".csv", HEADER + "20,80,a\n120,110,a\n");
    SyllablePitches found = measure("");
    assertPitches(found, 2000, 0);
    assertThat(found.notes().get(0)).contains(".csv:3: this syllable ends before it starts");
    write(FIRST + ".csv", HEADER + "20,80,a\n320,380,n\n420,480,n\n");
    assertThatThrownBy(() -> measure("")).hasMessageContaining("are these its labels?");
    write(FIRST + ".csv", HEADER + "20,80,a\n25,85,a\n");
    assertThatThrownBy(() -> measure("")).hasMessageContaining("overlap, first at 25 ms");
  }

  private void labelledBy(String ending, String text) throws IOException {
    recording(FIRST, 2000, 2010);
    Files.delete(folder.resolve("songs/" + FIRST + ".csv"));
    write(FIRST + ending, text.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ".audacity.txt | 1.2E-01\t0.18\ta",
        "_annotations.csv | name,start_seconds,stop_seconds/a,0.12,0.18/b,nan,nan/c,,",
        ".Table.2.selections.txt | Selection\tBegin Time (s)\tEnd Time (s)\tNote type/1\t0.12\t0.18\ta",
        ".TextGrid | File type = \"ooTextFile\"/Object class = \"TextGrid\"/0/0.2/<exists>/2/\"TextTier\"/\"1 tier\"/0/0.2/1/0.1/\"a\"/\"IntervalTier\"/\"s\"/0/0.2/2/0/0.12/\"\"/0.12/0.18/\"a\"",
        ".textgrid | File type = \"ooTextFile\"/Object class = \"TextGrid\"/xmin = 0/xmax = 0.2/tiers? <exists>/size = 1/item []:/item [1]:/class = \"IntervalTier\"/name = \"s\"/xmin = 0/xmax = 0.2/intervals: size = 1/intervals [1]:/xmin = 0.12/xmax = 0.18/text = \"a\""
      })
  void theUsualProgramsLabelsAreFound(String ending, String text) throws IOException {
    labelledBy(ending, text);
    assertPitches(measure(""), 2010);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "_mine.csv | onset_s,offset_s,label/0.12,0.18,a | _mine.csv holds its labels, save them as",
        ".csv | onset_s,offset_s,what/0.12,0.18,a | .csv:1: no column says which syllable",
        ".TextGrid | File type = \"ooTextFile\"/Object class = \"TextGrid\"/0 | .TextGrid:3: a TextGrid has a number here"
      })
  void labelsThatAreNotReadAreNamed(String ending, String text, String message) throws IOException {
    labelledBy(ending, text);
    assertThatThrownBy(() -> measure("")).hasMessageContaining(message);
  }
}
