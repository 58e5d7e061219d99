package twostage.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/**
 * The page in headless Chromium, served by the installed product. Timeouts only keep a failure from
 * hanging.
 */
@Timeout(300)
@Slow
class ExplorerIT {
  private static final String ODD = "<img src=x> $HOME 'a'";

  @TempDir Path folder;
  private Process server;
  private ChromeDriver browser;

  private static Optional<File> onPath(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(dir -> new File(dir, name))
        .filter(File::canExecute)
        .findFirst();
  }

  @BeforeEach
  void open() throws IOException {
    assumeTrue(
        onPath("chromium").isPresent() && onPath("chromedriver").isPresent(),
        "needs chromium and chromedriver");
    Files.writeString(
        folder.resolve("own.exp.kts"),
        "val learner = rateModel { tutor { loss = lossOf { y, t -> (y - t) * (y - t) } } }.then(\"<b>late\\$\", 20) { feedback { shift = 1 } }");
    ProcessBuilder command =
        new ProcessBuilder(Launched.LAUNCHER.toString(), "explore", "own.exp.kts", "--no-browser")
            .directory(folder.toFile())
            .redirectError(folder.resolve("log").toFile());
    command.environment().put("TWOSTAGE_HOME", folder.resolve("home").toString());
    server = command.start();
    String address = server.inputReader().readLine();
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium").orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--window-size=1000,800")
            .addArguments(
                System.getProperty("user.name").equals("root")
                    ? List.of("--no-sandbox")
                    : List.of())
            .setExperimentalOption(
                "prefs",
                Map.of(
                    "download.default_directory",
                    folder.toString(),
                    "profile.default_content_setting_values.automatic_downloads",
                    1));
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(onPath("chromedriver").orElseThrow())
                .build(),
            options);
    browser.get(address);
    drawn("start=learner");
  }

  @AfterEach
  void close() {
    if (browser != null) {
      browser.quit();
    }
    if (server != null) {
      server.destroy();
    }
  }

  private WebElement find(String css) {
    until(() -> !browser.findElements(By.cssSelector(css)).isEmpty());
    return browser.findElement(By.cssSelector(css));
  }

  private void until(BooleanSupplier done) {
    for (int tries = 0; !done.getAsBoolean(); tries++) {
      assertThat(tries)
          .as(() -> browser.findElement(By.tagName("body")).getText())
          .isLessThan(1200);
      LockSupport.parkNanos(40_000_000);
    }
  }

  /** Waits for the whole run of some settings, and returns its last error. */
  private String drawn(String settings) {
    return find("#errors[data-over=true][data-drawn$='" + settings + "']")
        .getDomAttribute("data-final-error");
  }

  private void type(String key, String text) {
    find("[id='set-" + key + "']").sendKeys(Keys.chord(Keys.CONTROL, "a"), text, Keys.ENTER);
  }

  private void drop(String css, String name, String text) {
    browser.executeScript(
        "const data = new DataTransfer(); data.items.add(new File([arguments[2]], arguments[1]));"
            + "document.querySelector(arguments[0]).dispatchEvent(new DragEvent('drop', { dataTransfer: data, bubbles: true, cancelable: true }));",
        css,
        name,
        text);
  }

  /** Saves the script, runs it, and returns the numbers of its learning curves. */
  private List<String> savedCurves() throws IOException {
    find("#script").click();
    Path script = folder.resolve("explored.exp.kts");
    until(() -> Files.exists(script) && script.toFile().length() > 0);
    Launched.run(folder, "run", "explored.exp.kts", "--store=store");
    Files.delete(script);
    return Files.readAllLines(folder.resolve("out/explored-A.csv"));
  }

  @Test
  void aTimescaleThatIsInfiniteIsStillDrawn() {
    find("#start option[value^='Figure 3B']").click();
    drawn("with+timing");
    find("#search").sendKeys("tau1", Keys.ENTER);
    type("plasticity.tau1", "1e308");
    drawn("+ms");
    until(
        () ->
            find("#controls").getText().contains("too large to compute")
                && find("#verdict").getText().contains("error"));
  }

  @Test
  void aFirstTenMinutes() throws IOException {
    // A script's own code and names.
    type("tutor.gain", "0.25");
    assertThat(savedCurves()).endsWith("269," + drawn("tutor.gain=0.25"));
    assertThat(find("#controls").getText()).containsIgnoringCase("<b>late$");

    find("#start option[value^='Figure 3B']").click();
    String matched = drawn("with+timing");
    until(() -> find("#verdict").getText().contains("By the theory, this circuit learns"));
    find("#pin").click();
    new Actions(browser)
        .dragAndDropBy(find("[data-key='tutor.tau'] [type=range]"), 30, 0)
        .perform();
    assertThat(drawn("+ms")).isNotEqualTo(matched);
    until(() -> find("#legend").getText().contains("tutor.tau = matched"));

    type("tutor.tau", "soon");
    until(() -> find("[data-key='tutor.tau'] p").getText().contains("tutor.tau is 'soon'"));
    assertThat(find("#script").isEnabled()).isFalse();
    type("tutor.tau", "10");
    drawn("tutor.tau=10+ms");
    until(() -> find("#verdict").getText().startsWith("Diverges"));
    find("#cells button[value^='τ* = 160 ms, tutor’s τ = 80']").click();
    String clicked = drawn("matchedTau=160+ms");

    find("#search").sendKeys("jitter", Keys.ENTER);
    type("conductor.onsetJitter", "0");
    String steady = drawn("onsetJitter=0+ms");
    browser.navigate().refresh();
    assertThat(drawn("onsetJitter=0+ms")).isEqualTo(steady).isNotEqualTo(clicked);
    until(() -> find("#legend").getText().contains("tutor.tau = matched"));
    browser.navigate().back();
    assertThat(drawn("matchedTau=160+ms")).isEqualTo(clicked);

    drop("#output", ODD, "time_ms,a\n0,1\n5,oops\n");
    until(() -> find("#notice").getText().startsWith(ODD + ":3: "));
    String target =
        "time_ms,a\n"
            + IntStream.range(0, 60)
                .mapToObj(k -> 5 * k + "," + k)
                .collect(Collectors.joining("\n"));
    drop("#output", ODD, target);
    drop("#errors", "mine\".csv", "rendition,error,se\n0,12,1\n100,3,1\n");
    until(
        () ->
            find("#legend").getText().contains("mine\".csv")
                && find("#legend").getText().contains("program.target = smooth"));
    String own = drawn(browser.getCurrentUrl().replaceFirst(".*(upload%3A\\w+)&pin.*", "$1"));
    assertThat(browser.findElements(By.cssSelector("img, b"))).isEmpty();
    Files.writeString(folder.resolve(ODD), target);
    Files.writeString(folder.resolve("mine\".csv"), "rendition,error,se\n0,12,1\n100,3,1\n");
    assertThat(savedCurves())
        .contains("this run,1,249," + own)
        .anyMatch(line -> line.endsWith(",249," + matched));
    find("#figure").click();
    until(() -> folder.resolve("explored.png").toFile().length() > 10_000);

    find("#start option[value='Birds: shifted feedback']").click();
    type("phase.2.feedback.shift", "-3");
    assertThat(savedCurves()).contains("this run,1,1049," + drawn("shift=-3"));
    assertThat(find("#probes").getText()).contains("tutor neutral");
    find("#spiking").click();
    drawn("start=Spiking+model");
    assertThat(find("#activityTitle").getText()).startsWith("Spikes");
    assertThat(
            (Long)
                browser.executeScript("return document.documentElement.scrollWidth - innerWidth"))
        .isNotPositive();

    server.destroy();
    until(() -> find("#notice").getText().contains("server is gone"));
  }

  private void photograph(String name) throws IOException {
    Files.write(Path.of("target", name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private void fitsNarrowScreens(String name) throws IOException {
    for (int width : List.of(390, 700)) {
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 1100, "deviceScaleFactor", 1, "mobile", false));
      until(
          () ->
              Boolean.TRUE.equals(
                  browser.executeScript(
                      "return innerWidth === arguments[0] && document.documentElement.scrollWidth <= innerWidth"
                          + " && [...document.querySelectorAll('section:not([hidden])')].every((one) => one.clientWidth > 240)",
                      width)));
      photograph(name + "-" + width);
    }
    browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  @Test
  void theWindowIsMarkedAndThePageFitsAPhone() throws IOException {
    find("#start option[value='Birds: shifted feedback']").click();
    drawn("shifted+feedback");
    assertThat(find("#outputLegend").getText()).contains("output", "target", "window");
    fitsNarrowScreens("circuit");
  }

  private String scored(String settings, String benchmark) {
    find("#board[data-whole=true][data-drawn$='" + settings + "']");
    return find("#benchmark-" + benchmark + " .verdict").getText();
  }

  @Test
  void theScoreboardFollowsAParameterAndEndsAtTheCommandsNumbers() throws IOException {
    find("header a").click();
    assertThat(scored("start=basalGanglia", "covert")).startsWith("agrees");
    assertThat(find("#verdict").getText()).contains("agrees on 9 of 16");
    photograph("board");
    type("habit", "0");
    until(() -> find("#controls").getText().contains("must be 1 or more"));
    assertThat(find("#benchmark-covert .verdict").getText()).isEqualTo("…");
    assertThat(browser.findElements(By.cssSelector("#board h3")))
        .extracting(WebElement::getText)
        .containsExactly("LEARNING", "VARIABILITY", "NEURONS");
    find("#benchmark-covert summary").click();
    assertThat(find("#benchmark-covert details").getText())
        .contains("agrees up to a score of 1.61");
    find("#reset").click();
    browser.executeScript(
        "const slider = document.querySelector('[aria-label=efference]'); slider.value = 0; slider.dispatchEvent(new Event('input'))");
    assertThat(scored("efference=0", "covert")).startsWith("differs");

    find("#save").click();
    until(() -> folder.resolve("basalGanglia.properties").toFile().length() > 0);
    Launched.run(folder, "score", "basalGanglia.properties", "--only=covert");
    assertThat(
            Double.parseDouble(
                Files.readAllLines(folder.resolve("out/scores.csv")).get(1).split(",", -1)[4]))
        .isEqualTo(
            Double.parseDouble(find("#benchmark-covert .verdict").getDomAttribute("data-z")));
    fitsNarrowScreens("board");
  }

  private String script(String code) {
    return String.valueOf(browser.executeScript(code));
  }

  private static final String PAIR =
      """
    val pair = learnerOf("pair") {
        val start = parameter("start", 1); val end = parameter("end", 2); val noise = parameter("noise", 40); val z = draws("z")
        require("start", start < end, "below end")
        sing { steady(noise * z.normal()) }
    }
    """;

  @Test
  void theBoardAnswersOnlyForWhatIsOnTheScreenAndFollowsAnEdit() throws IOException {
    find("header a").click();
    find("#board h3");
    Files.writeString(folder.resolve("own.exp.kts"), PAIR);
    find("#learner option[value=pair]").click();
    scored("start=pair", "drift");
    assertThat(find("#status").getText()).startsWith("Final");

    // Within one task of the page, so that no answer can come in between.
    assertThat(
            script(
                "const box = document.getElementById('set-start'); box.value = '5'; box.dispatchEvent(new Event('change'));"
                    + "return document.querySelector('footer').textContent + document.querySelector('#benchmark-drift .verdict').textContent"))
        .isEqualTo("Computing… …");
    until(() -> find("#verdict").getText().contains("must be below end"));
    type("end", "9");
    scored("_start=5&end=9", "drift");
    browser.navigate().refresh();
    scored("_start=5&end=9", "drift");
    assertThat(find("#set-start").getDomProperty("value")).isEqualTo("5");

    String steps = script("return history.length - 0");
    find("[aria-label=noise]").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(script("return history.length - 1")).isEqualTo(steps);
    type("noise", "0");
    assertThat(find("[aria-label=noise]").getDomProperty("value")).isEqualTo("0");
  }

  private boolean isInSight(String css) {
    return Boolean.parseBoolean(
        script(
            "const one = document.querySelector(\""
                + css
                + "\"), box = one.getBoundingClientRect();"
                + "return box.height > 0 && one.contains(document.elementFromPoint(box.left + 5, box.top + box.height / 2))"));
  }

  @Test
  void aPhaseShowsWhatItInheritsAndARefusalIsInSightOnAPhone() {
    find("#start option[value='Birds: shifted feedback']").click();
    drawn("shifted+feedback");
    until(
        () ->
            find("#verdict")
                .getText()
                .matches("Pitch, as the window mean, ends at .* in “headphones”.*"));
    find("#search").sendKeys("plasticity.rate");
    browser.findElements(By.cssSelector("#found button")).get(2).click();
    assertThat(find("[id='set-phase.3.plasticity.rate']").getDomProperty("value"))
        .isEqualTo("5e-5");

    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    drop("#output", "short.csv", "time_ms,a\n0,1\n5,2\n10,3\n");
    until(() -> find("#status").getText().equals("Refused:"));
    assertThat(isInSight("footer")).isTrue();
    browser.executeScript(
        "const data = new DataTransfer(); for (const name of ['a.csv', 'b.csv']) data.items.add(new File(['time_ms,a'], name));"
            + "document.body.dispatchEvent(new DragEvent('drop', { dataTransfer: data, bubbles: true, cancelable: true }));");
    until(() -> find("#notice").getText().startsWith("None of a.csv, b.csv was taken"));
    assertThat(isInSight("#notice")).isTrue();
    browser.executeScript("document.getElementById('set-seed').focus()");
    assertThat(isInSight("#set-seed")).isTrue();
  }

  @Test
  void aLearnerTakesABirdExperimentAndWhatIsSavedHasItsPinsAndScale() throws IOException {
    find("#start option[value='Learners: pitch training']").click();
    drawn("pitch+training");
    find("#pin").click();
    find("#set-learner").findElement(By.xpath("option[.='basalGanglia']")).click();
    drawn("learner=basalGanglia");
    type("learner.tutorRate", "0.02");
    String error = drawn("tutorRate=0.02");
    find("#log").click();
    photograph("learner");
    assertThat(savedCurves()).contains("this run,1,8999," + error);
    assertThat(Files.readAllLines(folder.resolve("out/explored-C.csv")))
        .anyMatch(line -> line.contains("learner = songbird"));
    assertThat(Files.readString(folder.resolve("out/explored.svg")))
        .contains("learner = songbird")
        .doesNotContain("learner.exploration");
    assertThat(
            script(
                "const button = document.getElementById('figure'); button.click(); return button.textContent"))
        .startsWith("Drawing…");
    until(() -> folder.resolve("explored.png").toFile().length() > 10_000);
    until(() -> find("#figure").getText().equals("Save figure"));
  }
}
