package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import twostage.dsl.ScriptHost;
import twostage.figures.Study;
import twostage.internal.explorer.Explorer;
import twostage.lab.Lab;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Model;
import twostage.settings.Target;

/** A script that the explorer saves runs, and gives the numbers of the screen. */
class SavedScriptTest extends InProcess {
  private Explorer explorer;

  @BeforeEach
  void start() throws IOException {
    explorer = new Explorer(0, List::of, List::of, Scoring::of);
  }

  @AfterEach
  void stop() throws IOException {
    explorer.close();
  }

  private String answer(String call, String body) throws Exception {
    String token = explorer.address().getQuery().replace("token=", "");
    return HttpClient.newHttpClient()
        .send(
            HttpRequest.newBuilder(explorer.address().resolve("/" + token + "/" + call))
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .body();
  }

  private String upload(String query, String text) throws Exception {
    return JsonParser.parseString(answer("upload?" + query, text))
        .getAsJsonObject()
        .get("id")
        .getAsString();
  }

  private static Map<String, Object> choice(String start, String label, Map<String, String> set) {
    return Map.of("start", start, "label", label, "set", set);
  }

  private void save(String overlay, List<Map<String, Object>> runs) throws Exception {
    write(
        "s.exp.kts",
        answer(
            "script",
            new Gson().toJson(Map.of("runs", runs, "overlay", overlay, "rendition", -1))));
  }

  @Test
  void twoFilesOfOneName() throws Exception {
    fault("explorer-two-files-one-name");
    List<Map<String, Object>> runs = new ArrayList<>();
    for (String version : List.of("v1", "v2")) {
      runs.add(
          choice(
              "Rate model",
              version,
              Map.of("program.target", upload("name=target.csv", read(version + "/target.csv")))));
    }
    save(upload("name=target.csv&as=overlay", "rendition,error\n0,12\n100,3.5\n"), runs);
    ok("run", "@s.exp.kts", "--out=@out", "--store=@store");
    for (String version : List.of("v1", "v2")) {
      Experiment e =
          Experiment.rateModel()
              .with(Keys.program.target, Target.of(folder.resolve(version + "/target.csv")));
      assertThat(read("out/explored-A.csv"))
          .contains(version + ",1,249," + Lab.standard().withoutStore().run(e).finalError());
    }
    assertThat(read("out/explored-A-overlay.csv")).contains("100,3.5");
  }

  @Test
  void everyKindOfValueIsWrittenSoThatItCompiles() throws Exception {
    fault("explorer-negative-stimulus");
    ok("check", "@explored.exp.kts", "--store=@store");
    Map<String, String> rate =
        Map.of(
            "stimulus.rate",
            "-20 Hz",
            "feedback.shift",
            "-1e19",
            "seed",
            "9223372036854775807",
            "plasticity.alpha",
            "-0.5",
            "weights.mean",
            "12345678901",
            "tutor.gain",
            "1e-300",
            "noise.threshold",
            "-3",
            "tutor.tau",
            "1e20 ms",
            "weights.perStudent",
            "7",
            "phase.2.renditions",
            "2");
    Map<String, String> spiking =
        new HashMap<>(
            Map.of(
                "student.current",
                "-5 pA",
                "student.rest",
                "-80.5 mV",
                "student.resistance",
                "1e3 MOhm",
                "tutor.magnesium",
                "0",
                "weights.perStudent",
                "all",
                "weights.sd",
                "0",
                "tutor.weight",
                "1e-7 pA",
                "probe.a b.every",
                "3",
                "probe.a b.noise.threshold",
                "running",
                "probe.a b.stimulus.rate",
                "-1e-9 Hz"));
    for (Key<?> key : Keys.allKeys()) {
      if (key.appliesTo(Model.SPIKING)
          && !key.words().isEmpty()
          && !key.name().matches("model|weights.*|readout.mode|program.target")) {
        spiking.put(
            "phase.2." + key, List.copyOf(key.words().keySet()).get(key.words().size() - 1));
      }
    }
    spiking.put("phase.2.renditions", "2");
    save("", List.of(choice("Rate model", "a", rate), choice("Spiking model", "b", spiking)));
    Study saved = new ScriptHost().load(folder.resolve("s.exp.kts"));
    rate.forEach(
        (key, text) ->
            assertThat(saved.experiment("shown"))
                .isEqualTo(saved.experiment("shown").with(key, text)));
    spiking.forEach(
        (key, text) ->
            assertThat(saved.experiment("pinned1"))
                .isEqualTo(saved.experiment("pinned1").with(key, text)));
  }
}
