package twostage.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import twostage.base.Numbers;
import twostage.lab.Lab;
import twostage.score.Benchmark;
import twostage.score.Candidate;
import twostage.score.Protocol;
import twostage.score.Scoring;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Model;

/** The server, as the page and as others reach it. Timeouts only keep a failure from hanging. */
@Timeout(120)
class ExplorerTest {
  private static final Experiment OWN = Experiment.rateModel().with(Keys.renditions, 3);
  private final HttpClient client = HttpClient.newHttpClient();
  private Explorer explorer;
  private String token;

  @BeforeEach
  void start() throws IOException {
    explorer =
        new Explorer(
            0,
            () -> List.of(Start.of("own", OWN)),
            List::of,
            () ->
                new Scoring(
                    List.of(Candidate.of(Learners.leaky)),
                    List.of(
                        Benchmark.of(
                            "fall",
                            draft -> {
                              draft.source("A test");
                              draft.standing("made up");
                              draft.observed("", "", -10, 2);
                              draft.predict(
                                  "",
                                  "",
                                  Protocol.underHeadphones()
                                      .days(1, day -> day.with(Keys.feedback.shift, 50))
                                      .mean(1, 1));
                            })),
                    9));
    token = explorer.address().getQuery().replace("token=", "");
  }

  @AfterEach
  void stop() throws IOException {
    explorer.close();
  }

  /** The status of a request that is written out by hand, since clients do not let Host be set. */
  private int status(String line, String... headers) throws IOException {
    try (Socket socket = new Socket(explorer.address().getHost(), explorer.address().getPort())) {
      socket
          .getOutputStream()
          .write(
              (line + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n").getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    }
  }

  private HttpRequest post(String call, String body) {
    return HttpRequest.newBuilder(explorer.address().resolve("/" + token + "/" + call))
        .POST(HttpRequest.BodyPublishers.ofString(body))
        .build();
  }

  private String answer(String call, String body) throws Exception {
    return client.send(post(call, body), HttpResponse.BodyHandlers.ofString()).body();
  }

  private static String asked(String tab, int number, String start, Map<String, String> set) {
    return new Gson()
        .toJson(Map.of("tab", tab, "number", number, "choice", Map.of("start", start, "set", set)));
  }

  private static double[] errors(Stream<String> events) {
    return events
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .filter(event -> event.has("errors"))
        .flatMap(event -> event.getAsJsonArray("errors").asList().stream())
        .mapToDouble(number -> number.getAsDouble())
        .toArray();
  }

  @Test
  void onlyOurOwnPageIsLetIn() throws IOException {
    String host = "Host: 127.0.0.1:" + explorer.address().getPort();
    assertThat(status("GET /?token=" + token, host)).isEqualTo(200);
    assertThat(
            status("GET /" + token + "/main.js", "Host: localhost:9", "Origin: http://localhost:9"))
        .as("through a tunnel")
        .isEqualTo(200);
    for (String path :
        List.of("/", "/?token=", "/?token=0" + token, "/main.js", "/spec", "/x/spec")) {
      assertThat(List.of(status("GET " + path, host), status("POST " + path, host)))
          .as(path)
          .containsOnly(403);
    }
    for (String other :
        List.of(
            "Host: example.org",
            "Host: 127.0.0.1.example.org",
            "X: no host",
            host + "\r\nOrigin: http://example.org",
            host + "\r\nOrigin: null",
            host + "\r\nOrigin: http://127.0.0.1:9")) {
      assertThat(
              List.of(
                  status("GET /?token=" + token, other), status("POST /" + token + "/spec", other)))
          .as(other)
          .containsOnly(403);
    }
    assertThat(
            status(
                "POST /" + token + "/upload?name=a",
                host,
                "Content-Length: " + (Uploads.MOST_BYTES + 1)))
        .isEqualTo(413);
  }

  @Test
  void noSettingOrAddressMakesItReadAPath(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("private.csv"), "secret,words\n");
    for (Key<?> key : Keys.allKeys()) {
      for (String prefix : List.of("", "phase.2.", "probe.p.")) {
        assertThat(answer("run", asked("a", 1, "own", Map.of(prefix + key, file.toString()))))
            .contains("refused")
            .doesNotContain("secret", "found no header");
      }
    }
    assertThat(answer("run", asked("a", 1, file.toString(), Map.of())))
        .contains("no starting point");
    assertThat(answer("dropped?id=" + file, "")).contains("reads no path");
    for (String path :
        List.of("../../pom.xml", "%2e%2e/main.js", file.toString(), "Explorer.class")) {
      assertThat(status("GET /" + token + "/" + path, "Host: localhost")).as(path).isEqualTo(404);
    }
  }

  @Test
  void aRunHasTheEnginesBitsAlsoFromASharedPast() throws Exception {
    for (String shift : List.of("1", "2")) {
      Map<String, String> set =
          Map.of("renditions", "300", "phase.2.renditions", "4", "phase.2.feedback.shift", shift);
      Experiment e = Experiment.spikingModel();
      for (Map.Entry<String, String> change : set.entrySet()) {
        e = e.with(change.getKey(), change.getValue());
      }
      String events = answer("run", asked("a", 1, "Spiking model", set));
      assertThat(errors(events.lines()))
          .containsExactly(Lab.standard().withoutStore().run(e).errorValues());
      assertThat(errors(events.lines().limit(2)).length > 300)
          .as("the past came at once")
          .isEqualTo(shift.equals("2"));
    }
    assertThat(answer("run", asked("a", 1, "own", Map.of()))).contains("By the theory");
  }

  @Test
  void theNewestOfATabWinsAndOtherTabsGoOn() throws Exception {
    Map<String, String> endless = Map.of("renditions", "200000");
    Iterator<String> other =
        client
            .send(
                post("run", asked("b", 1, "Spiking model", endless)),
                HttpResponse.BodyHandlers.ofLines())
            .body()
            .iterator();
    List<CompletableFuture<HttpResponse<String>>> drags = new ArrayList<>();
    for (int k = 0; k < 1000; k++) {
      drags.add(
          client.sendAsync(
              post("run", asked("a", k, "Spiking model", endless)),
              HttpResponse.BodyHandlers.ofString()));
      if (k >= 8) {
        drags.get(k - 8).join();
      }
    }
    assertThat(errors(answer("run", asked("a", 1000, "own", Map.of())).lines())).hasSize(3);
    assertThat(drags)
        .allSatisfy(drag -> assertThat(drag.join().body()).endsWith("{\"type\":\"end\"}\n"));
    assertThat(Stream.generate(other::next).limit(4))
        .noneMatch(event -> event.contains("\"end\"}"));
    assertThat(errors(answer("run", asked("a", 5, "own", Map.of())).lines()))
        .as("one that was overtaken on the way")
        .isEmpty();
  }

  @Test
  void whatCannotRunIsRefusedWithTheEnginesMessage() throws Exception {
    assertThat(answer("run", asked("a", 1, "own", Map.of("tutor.tau", "soon"))))
        .contains("\"key\":\"tutor.tau\"", "give matched, or a time");
    assertThat(answer("run", asked("a", 1, "own", Map.of("renditions", "99000000"))))
        .contains("limit is 200000");
    assertThat(answer("run", asked("a", 1, "Spiking model", Map.of("conductor.count", "3000000"))))
        .contains("refused");
    assertThat(answer("run", asked("a", 1, "own", Map.of("plasticity.rate", "1e300"))))
        .contains("\"diverged\":true", "Diverges");
    assertThat(answer("run", asked("a", 1, "own", Map.of("student.lesioned", "0.3"))))
        .contains("refused", "student.lesioned", "rounds to none");
    assertThat(answer("run", asked("a", 1, "own", Map.of("stimulus.tau", "20 ms"))))
        .contains("Warning: stimulus.tau", "has no effect");
    assertThat(answer("run", "{")).contains("not what the page sends");
    assertThat(answer("upload?name=mine.csv", "time_ms,a\n0,1\n5,x\n"))
        .contains("mine.csv:3: a is");
  }

  @Test
  void everySettingHasAControlWhoseEndsItTakes() {
    for (Model model : List.of(Model.RATE, Model.SPIKING)) {
      assertThat(Control.of(model))
          .hasSizeGreaterThan(40)
          .allSatisfy(
              control -> {
                assertThat(control.min() < control.max() || !control.words().isEmpty())
                    .as(control.name())
                    .isTrue();
                DoubleStream.of(control.min(), control.max())
                    .filter(end -> control.min() < control.max() && end != 0)
                    .forEach(
                        end ->
                            Keys.key(control.name())
                                .parse(
                                    (Numbers.exact(end) + " " + control.unit()).strip(),
                                    Path.of("")));
              });
    }
  }

  @Tag("slow")
  @Test
  void theLargestNumbersEndInAVerdictOrARefusal() throws Exception {
    for (Model model : Model.values()) {
      for (Control control : Control.of(model)) {
        for (String value : List.of("1e308 ", "-1e308 ")) {
          Map<String, String> set =
              new HashMap<>(
                  Map.of(
                      "renditions",
                      "2",
                      "dt",
                      "2 ms",
                      "conductor.count",
                      "8",
                      "student.perChannel",
                      "2"));
          set.put(control.name(), value + control.unit());
          assertThat(
                  answer(
                      "run",
                      asked(
                          "a",
                          1,
                          StringUtils.capitalize(Keys.model.format(model)) + " model",
                          set)))
              .as(model + " " + set)
              .containsPattern("\"type\":\"(verdict|refused)\"")
              .doesNotContain("the run failed");
        }
      }
    }
  }

  @Test
  void aScoreComesFirstFromFewBirdsAndThePageCanNameNoScript() throws Exception {
    assertThat(
            answer("score", asked("a", 1, "leaky", Map.of("rate", "0.0007")))
                .lines()
                .filter(line -> line.contains("scores"))
                .toList())
        .hasSize(2)
        .satisfies(
            events ->
                assertThat(events.get(1)).contains("\"birds\":9", "\"whole\":true", "agrees"));
    assertThat(answer("score", asked("a", 2, "leaky", Map.of("width", "0"))))
        .contains("must be above 0");
    assertThat(answer("run", asked("a", 3, "own", Map.of("learner", "other.exp.kts"))))
        .contains("the explorer reads no path")
        .doesNotContain("no such file");
  }
}
