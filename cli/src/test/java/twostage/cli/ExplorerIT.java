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
    find("#reset").click();
    browser.executeScript(
        "const slider = document.querySelector('[aria-label=efference]'); slider.value = 0; slider.dispatchEvent(new Event('input'))");
    assertThat(scored("efference=0.1", "covert")).startsWith("differs");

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
}
