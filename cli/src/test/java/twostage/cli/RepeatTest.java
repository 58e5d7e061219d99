package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A provenance file repeats the very run that it records, or says why it cannot. */
class RepeatTest extends InProcess {
  private String repeated(String record, int run) throws IOException {
    assertThat(
            ok("run", "@" + record, "--run=" + run, "--out=@again", "--store=@other", "--fresh")
                .out())
        .contains("byte for byte");
    return read("again/errors.csv");
  }

  /** Format 1 began without the output and the song, and with other keys for code. */
  private void asTheFirstReleaseWroteIt(String record, boolean withCode) throws IOException {
    JsonObject json = JsonParser.parseString(read(record)).getAsJsonObject();
    json.remove("output");
    json.remove("song");
    write(
        record,
        withCode
            ? json.toString().replaceAll("\"id\":\"\\w+\"", "\"id\":\"old\"")
            : json.toString());
  }

  @Test
  void codeWithoutAKeyIsToldApartByItsPlaceInItsOwnFigure() throws IOException {
    fault("06-repeats-wrong-plug-in");
    write(
        "two.exp.kts",
        read("two.exp.kts")
            + "figure(\"back\") { panel { learningCurve(\"strong\" to strong, \"weak\" to weak) } }");
    ok("run", "@two.exp.kts", "--out=@out", "--store=@store");
    String strong = repeated("out/two.provenance.json", 1);
    assertThat(strong)
        .contains("0,8.71", "2,5.028")
        .isNotEqualTo(repeated("out/two.provenance.json", 0));
    Files.copy(
        folder.resolve("out/back.provenance.json"), folder.resolve("out/renamed.provenance.json"));
    assertThat(repeated("out/renamed.provenance.json", 0)).isEqualTo(strong);
    asTheFirstReleaseWroteIt("out/back.provenance.json", true);
    assertThat(repeated("out/back.provenance.json", 0)).isEqualTo(strong);
    write("two.exp.kts", read("two.exp.kts").replace("3 * x", "4 * x"));
    assertThat(refused("run", "@out/two.provenance.json", "--run=1", "--out=@no"))
        .contains("two.exp.kts has changed");
    assertThat(folder.resolve("no")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void codeWithAKeySurvivesACommentAndNoOtherEdit(boolean old) throws IOException {
    String script =
        "val s = sweep(rateModel { renditions = 3 }) { vary(student.activation, listOf(1, 2).map { k -> nonlinearityOf { k * it } }) }";
    write("s.exp.kts", script);
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    if (old) {
      asTheFirstReleaseWroteIt("out/s.provenance.json", true);
    }
    write("s.exp.kts", "// Why.\n" + script);
    assertThat(repeated("out/s.provenance.json", 1))
        .isNotEqualTo(repeated("out/s.provenance.json", 0));
    write("s.exp.kts", script.replace("1, 2", "1, 3"));
    assertThat(refused("run", "@out/s.provenance.json", "--run=1", "--out=@no"))
        .contains("no longer declares it");
  }

  @Test
  void aSongsRunIsRepeatedFromItsSound() throws IOException {
    song("s.wav");
    ok(
        "song",
        "@s.wav",
        "--from=20",
        "--to=200",
        "--set=renditions=3",
        "--out=@out",
        "--store=@store");
    assertThat(repeated("out/song.provenance.json", 0)).isEqualTo(read("out/errors.csv"));
    asTheFirstReleaseWroteIt("out/song.provenance.json", false);
    assertThat(refused("run", "@out/song.provenance.json")).contains("the same --from and --to");
    Files.write(folder.resolve("s.wav"), new byte[2], StandardOpenOption.APPEND);
    assertThat(refused("run", "@out/song.provenance.json")).contains("s.wav has changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "supertype"})
  void anEditedPlugInIsNotServedFromTheStore(String edit) throws IOException {
    fault("04-stale-plug-in");
    ok("run", "@" + edit + "/before/own.exp.kts", "--out=@out", "--store=@store");
    assertThat(read("out/own.csv")).contains("4,7.71");
    ok("run", "@" + edit + "/after/own.exp.kts", "--out=@out", "--store=@store");
    assertThat(read("out/own.csv")).contains("4,3.23");
  }
}
