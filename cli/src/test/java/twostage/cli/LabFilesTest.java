package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import twostage.song.Song;

/** Files as labs save them. expected.csv has the right results, computed without twostage. */
class LabFilesTest extends InProcess {
  private static final Pattern RESULT =
      Pattern.compile("(\\d) train\\(s\\); all: rate_hz ([\\d.]+), cv ([\\d.]+)");
  private static final Pattern ADVICE =
      Pattern.compile("(?:give|as in) ((?: ?--[a-z-]+ [\\w,-]*\\w)+)");

  @BeforeEach
  void copy() throws IOException {
    fault("files");
  }

  static Stream<Arguments> spikeFiles() throws IOException {
    return CSVFormat.DEFAULT
        .parse(Files.newBufferedReader(Path.of("src/test/resources/faults/files/expected.csv")))
        .stream()
        .filter(row -> row.get(1).contains(" spikes ") && RESULT.matcher(row.get(3)).find())
        .map(
            row ->
                Arguments.of(
                    row.get(1)
                        .replace("twostage spikes ", "spikes @")
                        .replace("samples.txt --unit s", "samples.txt --sample-rate 15000")
                        .replace("@phy", "@phy --clusters all"),
                    row.get(3)));
  }

  private boolean gives(Ended ended, String expected) {
    MatchResult right = RESULT.matcher(expected).results().findFirst().orElseThrow();
    List<String> lines = ended.out().lines().toList();
    String[] all = lines.get(lines.size() - 1).split(",", -1);
    return lines.size() == 2 + Integer.parseInt(right.group(1))
        && Stream.of(1, 2)
            .allMatch(
                k ->
                    Math.abs(
                            Double.parseDouble(all[k]) / Double.parseDouble(right.group(k + 1)) - 1)
                        < 1e-5);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spikeFiles")
  void isReadRightOrRefusedWithAdviceThatWorks(String command, String expected) {
    Ended ended = run(command.split(" ", -1));
    List<Ended> readings =
        ended.code() == 0
            ? List.of(ended)
            : ADVICE
                .matcher(ended.err())
                .results()
                .map(advice -> ok((command + " " + advice.group(1)).split(" ", -1)))
                .toList();
    assertThat(readings)
        .as(ended.err())
        .filteredOn(reading -> gives(reading, expected))
        .singleElement()
        .extracting(Ended::err, InstanceOfAssertFactories.STRING)
        .containsPattern("read .*: \\d trains?, \\d+ spikes, in ")
        .doesNotContain("warning");
  }

  @Test
  void whatIsLeftOutOrOddIsSaid() throws IOException {
    Ended phy = ok("spikes", "@phy");
    assertThat(gives(phy, "3 train(s); all: rate_hz 13.619, cv 0.876202")).isTrue();
    assertThat(phy.err()).contains("1, 2, 3 (good)", "left out 4 (noise)");
    assertThat(ok("spikes", "@phy/spike_times.npy").out()).isEqualTo(phy.out());
    assertThat(refused("spikes", "@times-in-samples.txt", "--unit=s"))
        .contains("no interval is under 1 s");
    assertThat(refused("spikes", "@id-time.gdf", "--unit=us")).contains("no single neuron");
    assertThat(refused("spikes", "@lfs-pointer.mat")).contains("Git LFS pointer");
    fault("12-nwb-obs-intervals");
    assertThat(ok("spikes", "@units.nwb").out()).contains("\nall,40,0,");
  }

  @Test
  void scriptsTakeTheSameOptions() throws IOException {
    write(
        "s.exp.kts",
        "val e = rateModel { renditions = spikes(\"number-first.txt\", \"ms\", options = \"--layout named-rows\").sumOf { it.times().size } }");
    assertThat(ok("check", "@s.exp.kts", "--store=@store").out()).contains("renditions = 37");
  }

  @Test
  void inferTakesATrainForEachTrialInTheirOrder() throws IOException {
    write(
        "errors.csv",
        "trial,time_s,error\n"
            + IntStream.range(0, 4 * 140)
                .mapToObj(k -> "%d,%s,%s".formatted(k / 140, k % 140 / 100.0, Math.sin(k * k)))
                .collect(Collectors.joining("\n")));
    ok("infer", "@errors.csv", "--spikes=@trials.toe_lis", "--out=@a");
    ok(
        "infer",
        "@errors.csv",
        "--spikes=@trials-end-to-end.mat",
        "--unit=s",
        "--layout=end-to-end",
        "--out=@b");
    assertThat(read("a/inference-A.csv")).isEqualTo(read("b/inference-A.csv"));
    // This one numbers its trains from 1, so each would be paired with another trial's error.
    assertThat(refused("infer", "@errors.csv", "--spikes=@id-time.gdf", "--unit=ms", "--out=@c"))
        .contains("Number the trials alike in both");
    assertThat(
            refused(
                "infer", "@errors.csv", "--spikes=@column-per-neuron.csv", "--unit=ms", "--out=@a"))
        .contains("3 trains, and the errors have 4 trials");
  }

  @ParameterizedTest
  @ValueSource(strings = {"target-units-row.csv", "target-seconds.csv", "broken.csv"})
  void aTargetIsTheSameHoweverItStatesItsTime(String target) throws IOException {
    write(
        "broken.csv",
        read("target-clean.csv").replace("time_ms,a,b", "\"Time\n(ms)\",\"left\nmuscle\",b"));
    assertThat(
            ok(
                    "run",
                    "@run.properties",
                    "--set=program.target=@" + target,
                    "--out=@a",
                    "--store=@store")
                .out()
                .lines())
        .contains(
            ok(
                    "run",
                    "@run.properties",
                    "--set=program.target=@target-clean.csv",
                    "--out=@b",
                    "--store=@store")
                .out()
                .lines()
                .filter(line -> line.startsWith("error"))
                .findFirst()
                .orElseThrow());
    assertThat(read("a/errors.csv")).isEqualTo(read("b/errors.csv"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"song.cbin", "song-rf64.wav"})
  void aSongIsTheSameInEachFormat(String name) {
    assertThat(Song.read(folder.resolve(name)).program())
        .isEqualTo(Song.read(folder.resolve("song-clean.wav")).program());
    assertThat(refused("song", "@song.flac", "--out=@a")).contains("FLAC", "ffmpeg");
  }

  @Test
  void labelsThatLieInTheGapsGetAWarning() throws IOException {
    song("chirps.wav");
    // The second half falls silent.
    byte[] sound = Files.readAllBytes(folder.resolve("chirps.wav"));
    Arrays.fill(sound, 7044, sound.length, (byte) 0);
    Files.write(folder.resolve("chirps.wav"), sound);
    write("gaps.csv", "onset_ms,offset_ms\n40,90\n220,280\n");
    write("loud.csv", "onset_ms,offset_ms\n40,90\n");
    Function<String, String> said =
        labels ->
            ok(
                    "song",
                    "@chirps.wav",
                    "--syllables=@" + labels,
                    "--set=renditions=1",
                    "--out=@a",
                    "--store=@store")
                .err();
    assertThat(said.apply("gaps.csv")).contains("is silence");
    assertThat(said.apply("loud.csv")).doesNotContain("is silence");
  }

  @Test
  void aSongOfChosenChannelsMarksItsSyllablesAndRepeats() throws IOException {
    write("labels.txt", "0.020\t0.080\t<a>\n0.110\t0.170\tb\n");
    ok(
        "song",
        "@song-clean.wav",
        "--channels=pitch,entropy,loudness",
        "--syllables=@labels.txt",
        "--set=renditions=3",
        "--out=@a",
        "--store=@store");
    assertThat(read("a/song.svg")).contains("&lt;a&gt;", "Pitch");
    assertThat(ok("run", "@a/song.provenance.json", "--out=@b", "--store=@other").out())
        .contains("byte for byte");
  }
}
