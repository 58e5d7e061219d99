package twostage.speed;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import twostage.base.Memory;

/**
 * The explorer in headless Chromium, by the page's own clock. It leaves screenshots in
 * speed/target.
 */
final class ExplorerTimes {
  /** After an action, gives the ms until a frame has shown the run that it asked for. */
  private static final String UNTIL_DRAWN =
      """
      const [whole, done] = arguments, plot = document.getElementById('errors');
      const before = plot.dataset.drawn, start = performance.now();
      const observer = new MutationObserver(() => {
        if (plot.dataset.drawn === before || (whole && plot.dataset.over !== 'true')) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
      });
      observer.observe(plot, { attributes: true });
      """;

  private static final String MOVE =
      """
      { const slider = document.querySelector("[data-key='tutor.gain'] [type=range]");
        slider.value = slider.max * %s; slider.dispatchEvent(new Event('input')); }
      """;

  private final ChromeDriver browser;
  private int moves;

  private ExplorerTimes(ChromeDriver browser) {
    this.browser = browser;
  }

  static void measure() throws IOException, InterruptedException {
    String launcher = "./twostage";
    Commands.run(launcher, "--version");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1600,1000")
            .addArguments(
                System.getProperty("user.name").equals("root")
                    ? List.of("--no-sandbox")
                    : List.of());
    ChromeDriver browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                .build(),
            options);
    try {
      double[] starts = new double[5];
      for (int k = 0; k < starts.length; k++) {
        browser.get("about:blank");
        long start = System.nanoTime();
        try (Peer server = Peer.start(List.of(launcher, "explore", "--no-browser"))) {
          browser.get(server.process().inputReader().readLine());
          ExplorerTimes page = new ExplorerTimes(browser);
          page.await("#errors[data-over=true]");
          starts[k] = (double) (System.nanoTime() - start) / 1e9;
          if (k == starts.length - 1) {
            page.drag(server.process().pid());
            page.photograph();
            page.score();
          }
        }
      }
      Rounds.print("command to first plot (s)", starts);
    } finally {
      browser.quit();
    }
  }

  private void await(String css) {
    browser.executeAsyncScript(
        "const [css, done] = arguments, look = () => document.querySelector(css) ? done() : setTimeout(look, 10); look();",
        css);
  }

  private double act(String action, boolean whole) {
    return ((Number)
            Objects.requireNonNull(browser.executeAsyncScript(UNTIL_DRAWN + action, whole)))
        .doubleValue();
  }

  private double[] moves(int count, boolean whole) throws InterruptedException {
    double[] times = new double[count];
    for (int k = 0; k < count; k++) {
      Thread.sleep(200);
      times[k] = act(MOVE.formatted(0.2 + 0.01 * (moves++ % 17)), whole);
    }
    return times;
  }

  private void drag(long server) throws IOException, InterruptedException {
    Rounds.print("rate: slider to whole plot (ms)", moves(40, true));
    choose("Spiking model");
    Rounds.print("spiking: slider to first plot (ms)", moves(40, false));
    System.out.println("server's live heap before 1000 drags: " + heap(server));
    browser.executeAsyncScript(
        "const done = arguments[0]; let k = 0; const timer = setInterval(() => {"
            + MOVE.formatted("(0.4 + k % 97 / 1000)")
            + "if (++k === 1000) done(clearInterval(timer)); }, 8);");
    Rounds.print("spiking: the moves after them (ms)", moves(5, false));
    System.out.println("server's live heap after them: " + heap(server));
  }

  private String heap(long server) throws IOException, InterruptedException {
    await("body:not(.stale)");
    String histogram =
        Commands.run(
                Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(),
                Long.toString(server),
                "GC.class_histogram")
            .strip();
    return Memory.size(Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)));
  }

  private void score() throws InterruptedException {
    browser.executeScript("document.querySelector('header a').click()");
    Thread.sleep(1000);
    await("#board[data-whole=true]");
    double[][] times = new double[2][10];
    for (int k = 0; k < 20; k++) {
      times[k % 2][k / 2] =
          ((Number)
                  Objects.requireNonNull(
                      browser.executeAsyncScript(
                          UNTIL_DRAWN
                                  .replace("'errors'", "'board'")
                                  .replace("dataset.over", "dataset.whole")
                                  // While it computes, the board is drawn without scores.
                                  .replace(
                                      "=== before",
                                      "=== before || plot.querySelector(\"[data-verdict='']\")")
                              + MOVE.replace(
                                      "[data-key='tutor.gain'] [type=range]",
                                      "[aria-label=tutorRate]")
                                  .formatted(0.3 + 0.01 * k),
                          k % 2 == 1)))
              .doubleValue();
      await("#board[data-whole=true]");
    }
    Rounds.print("scoreboard: slider to first scores (ms)", times[0]);
    Rounds.print("scoreboard: slider to final scores (ms)", times[1]);
  }

  private void choose(String start) {
    await("#start option[value='" + start + "']");
    act(
        "const list = document.getElementById('start'); list.value = '"
            + start
            + "'; list.dispatchEvent(new Event('change'));",
        false);
    await("#errors[data-over=true]");
  }

  private void photograph() throws IOException, InterruptedException {
    List<String> starts =
        List.of(
            "Figure 3B: a rule with timing",
            "Figure 5C: spikes and five channels",
            "Birds: shifted feedback");
    for (int k = 0; k < starts.size(); k++) {
      choose(starts.get(k));
      if (k == 0) {
        browser.executeScript("document.getElementById('pin').click()");
        act(
            "const box = document.getElementById('set-tutor.tau'); box.value = '1280'; box.dispatchEvent(new Event('change'));",
            true);
      }
      Thread.sleep(3000);
      for (int width : List.of(1000, 1600)) {
        browser.manage().window().setSize(new Dimension(width, 1000));
        Thread.sleep(500);
        Files.write(
            Path.of("speed/target/explorer-" + k + "-" + width + ".png"),
            browser.getScreenshotAs(OutputType.BYTES));
      }
      browser.executeScript("document.querySelector('#legend button')?.click()");
    }
  }
}
