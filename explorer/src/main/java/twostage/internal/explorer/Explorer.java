package twostage.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.score.Scoring;

/** Serves the page on loopback. */
public final class Explorer implements AutoCloseable {
  private static final int THREADS = 24;
  private static final Pattern ASSET = Pattern.compile("[a-z]+\\.(js|css|html)");
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> LIBRARY =
      Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");

  private final Guard guard = new Guard();
  private final Edits edits = new Edits();
  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final Uploads uploads;
  private final Api api;

  /**
   * Starts it, on any free port for 0.
   *
   * @param own gives the user's starting points, anew after an edit
   * @param bundled gives ours, which may take a while
   * @param scoring gives the learners and the benchmarks of the scoreboard's page
   */
  public Explorer(
      int port, Supplier<List<Start>> own, Supplier<List<Start>> bundled, Supplier<Scoring> scoring)
      throws IOException {
    // Otherwise each small event waits 40 ms for the last one's receipt.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 64);
    } catch (BindException | IllegalArgumentException e) {
      throw new InputException(
          "cannot listen on port " + port + "; choose another, or leave out --port", e);
    }
    uploads = new Uploads();
    api =
        new Api(
            new Starts(edits.kept(own), bundled), uploads, new BoardEvents(edits.kept(scoring)));
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  /** The page's address, with its token. */
  public URI address() {
    return URI.create(
        "http://127.0.0.1:" + server.getAddress().getPort() + "/?token=" + guard.token);
  }

  /** That of the scoreboard's page. */
  public URI boardAddress() {
    return address().resolve("/" + guard.token + "/board.html");
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = new Reply(exchange);
      try {
        route(exchange, reply);
      } catch (Choice.Refused e) {
        reply.refuse(422, e.key, uploads.inTheirNames(String.valueOf(e.getMessage())));
      } catch (InputException e) {
        reply.refuse(422, "", uploads.inTheirNames(String.valueOf(e.getMessage())));
      } catch (Reply.TooLarge e) {
        reply.refuse(413, "", String.valueOf(e.getMessage()));
      } catch (CancellationException e) {
        reply.event(Map.of("type", "end"));
      } catch (UncheckedIOException gone) {
        throw gone.getCause();
      } catch (RuntimeException | OutOfMemoryError e) {
        // Such as a plug-in of the user's that failed.
        reply.refuse(500, "", "the run failed: " + e);
      }
    }
  }

  private void route(HttpExchange exchange, Reply reply) throws IOException {
    Optional<String> admitted = guard.admit(exchange);
    String name = admitted.orElse("");
    admitted.ifPresent(
        any ->
            exchange
                .getResponseHeaders()
                .set("Twostage-Version", Integer.toString(edits.version())));
    byte[] asset =
        admitted.isPresent() && (name.isEmpty() || ASSET.matcher(name).matches())
            ? asset(name.isEmpty() ? "index.html" : name)
            : null;
    if (admitted.isEmpty()) {
      reply.send(
          403, "text/plain", "Open the address that 'twostage explore' printed.\n".getBytes(UTF_8));
    } else if (asset != null && (name.isEmpty() || name.endsWith(".html"))) {
      reply.send(
          200,
          "text/html; charset=utf-8",
          new String(asset, UTF_8).replace("TOKEN", guard.token).getBytes(UTF_8));
    } else if (asset != null) {
      reply.send(
          200,
          name.endsWith(".js") ? "text/javascript; charset=utf-8" : "text/css; charset=utf-8",
          asset);
    } else if (!exchange.getRequestMethod().equals("POST") || !api.answer(name, reply)) {
      reply.refuse(404, "", "there is no such thing here");
    }
  }

  private static byte @Nullable [] asset(String name) throws IOException {
    try (InputStream in =
        Explorer.class.getResourceAsStream(LIBRARY.getOrDefault(name, "/twostage/page/" + name))) {
      return in == null ? null : in.readAllBytes();
    }
  }

  @Override
  public void close() throws IOException {
    server.stop(0);
    threads.shutdownNow();
    uploads.close();
  }
}
