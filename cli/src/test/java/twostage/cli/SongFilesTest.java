package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import twostage.settings.Units;
import twostage.song.Song;
import twostage.song.Syllable;

/** The command takes a song's own channel and syllables, and repeats old records. */
class SongFilesTest extends InProcess {
  @Test
  void theChannelIsChosenByTheSongsBandAndIsNamed() throws IOException {
    // Channel 0 of two.wav is a loud tone of 100 Hz, and channel 1 the faint song of one.wav.
    fault("audio-channels");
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
    Files.copy(
        Path.of("../engine/data/src/test/resources/songs/hum.wav"), folder.resolve("hum.wav"));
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
