package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.settings.Units;
import twostage.song.Song;
import twostage.song.Syllable;

/** A song is measured without its hum, and gets only its own syllables. */
class SongFilesTest extends InProcess {
  private static final int RATE = 32_000;

  private Path wav(String name, DoubleUnaryOperator... channels) throws IOException {
    int frames = RATE / 2;
    ByteBuffer bytes =
        ByteBuffer.allocate(2 * frames * channels.length).order(ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < frames; k++) {
      for (DoubleUnaryOperator channel : channels) {
        bytes.putShort((short) Math.round(30_000 * channel.applyAsDouble((double) k / RATE)));
      }
    }
    AudioSystem.write(
        new AudioInputStream(
            new ByteArrayInputStream(bytes.array()),
            new AudioFormat(RATE, 16, channels.length, true, false),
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
  void aHumDoesNotHalveThePitch() throws IOException {
    fault("pitch-with-hum");
    Song hum = Song.read(folder.resolve("hum.wav"));
    assertThat(DoubleStream.of(hum.recording().fundamental()))
        .anyMatch(hertz -> Math.abs(hertz - 1000) < 5)
        .noneMatch(hertz -> Math.abs(hertz - 495) < 20);
    assertThat(hum.withChannels("loudness", "pitch").program().column(1))
        .containsExactly(
            Song.read(folder.resolve("clean.wav")).withChannels("pitch").program().column(0),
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

  @Test
  void theChannelIsChosenByTheSongsBandAndIsNamed() throws IOException {
    wav(
        "two.wav",
        t -> 0.9 * Math.sin(2 * Math.PI * 100 * t) + 0.01 * Math.sin(2 * Math.PI * 3000 * t),
        song());
    wav("one.wav", song());
    Function<String, Ended> learn =
        words -> ok(("song --store=@store --out=@out --set=renditions=2 @" + words).split(" ", -1));
    Ended both = learn.apply("two.wav");
    assertThat(both.err())
        .contains(
            "audio channel 1 of 0 to 1, the loudest in the song's band; --audio-channel picks another");
    assertThat(both.out())
        .isEqualTo(learn.apply("one.wav").out())
        .isNotEqualTo(learn.apply("two.wav --audio-channel=0").out());
    assertThat(ok("run", "@out/song.provenance.json", "--store=@store", "--out=@again").out())
        .contains("byte for byte");
    assertThat(refused("song", "@two.wav", "--audio-channel=2"))
        .contains("no audio channel 2; they are numbered from 0 to 1");
  }

  @Test
  void aRecordFromBeforeHumWasIgnoredStillRepeats() throws IOException {
    fault("pitch-with-hum");
    assertThat(ok("run", "@older/song.provenance.json", "--store=@store", "--out=@again").out())
        .contains("byte for byte");
  }

  @Test
  void tablesOfSyllablesAsLabsHaveThem() throws IOException {
    fault("syllable-tables");
    Song song = Song.read(folder.resolve("base.wav"));
    write("samples-named.csv", "onset_samples,offset_samples,label\n800,3200,a\n4800,7200,b\n");
    write(
        "any-column.csv",
        "take,onset_ms,offset_ms,label\nC:\\BASE.WAV,50,200,a\nbase.wav,300,450,b\nother.wav,1,9,x\n");
    write(
        "sequence.txt",
        """
        Begin Time (s)\tEnd Time (s)\tBegin File\tFile Offset (s)\tAnnotation
        0.1\t0.2\tother.wav\t0.1\tx
        8.05\t8.2\tbase.wav\t0.05\ta
        8.3\t8.45\tbase.wav\t0.3\tb
        """);
    for (String name :
        List.of(
            "raven.txt",
            "recording-column.csv",
            "audacity-point.txt",
            "samples-named.csv",
            "any-column.csv",
            "sequence.txt")) {
      assertThat(song.withSyllables(folder.resolve(name)).syllables())
          .as(name)
          .containsExactly(
              new Syllable("a", Units.ms(50), Units.ms(200)),
              new Syllable("b", Units.ms(300), Units.ms(450)));
    }
    Function<String, Ended> mark =
        name ->
            run(
                "song",
                "@base.wav",
                "--store=@store",
                "--out=@out",
                "--set=renditions=1",
                "--syllables=@" + name);
    assertThat(mark.apply("raven.txt").err())
        .contains("2 row(s) repeat a syllable", "are not used", "'View'");
    assertThat(mark.apply("recording-column.csv").err())
        .contains("2 row(s) are for other recordings");
    assertThat(mark.apply("audacity-point.txt").err()).contains("1 point label(s) have no length");
    assertThat(mark.apply("other-file.csv").err())
        .contains("other-file.csv:2: no row is for base.wav; the column file names other.wav");
    assertThat(mark.apply("samples.csv").err())
        .contains("samples.csv:2: the times seem to be samples", "a higher rate than its 16000 Hz");
    write("samples.csv", "onset,offset\n800,3200\n");
    assertThat(mark.apply("samples.csv").err()).contains("call the columns onset_samples");
  }
}
