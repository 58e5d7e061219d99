package twostage.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Spelling;

/** One request, and the ways to answer it. */
final class Reply {
  private static final int MOST_JSON_BYTES = 1 << 18;

  /** JSON has no NaN or infinity; the page draws a gap for null. */
  private static final JsonSerializer<Number> FINITE =
      (x, type, context) ->
          Double.isFinite(x.doubleValue()) ? new JsonPrimitive(x) : JsonNull.INSTANCE;

  private static final Gson JSON =
      new GsonBuilder()
          .registerTypeAdapter(Double.class, FINITE)
          .registerTypeAdapter(Float.class, FINITE)
          .serializeNulls()
          .create();

  /** A body beyond its limit. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge(int limit) {
      super(
          "that is more than the " + Memory.size(limit) + " that the explorer takes; use a script");
    }
  }

  private final HttpExchange exchange;
  private boolean streaming;

  Reply(HttpExchange exchange) {
    this.exchange = exchange;
    Map.of(
            "Content-Security-Policy",
            "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'; form-action 'none'",
            "Referrer-Policy",
            "no-referrer",
            "X-Content-Type-Options",
            "nosniff",
            "Cache-Control",
            "no-store")
        .forEach(exchange.getResponseHeaders()::set);
  }

  byte[] body(int limit) throws IOException {
    String stated =
        Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Content-Length"), "0");
    byte[] body =
        Long.parseLong(stated) > limit ? null : exchange.getRequestBody().readNBytes(limit + 1);
    if (body == null || body.length > limit) {
      throw new TooLarge(limit);
    }
    return body;
  }

  <T> T json(Class<T> type) throws IOException {
    try {
      return Objects.requireNonNull(JSON.fromJson(new String(body(MOST_JSON_BYTES), UTF_8), type));
    } catch (JsonParseException | NullPointerException e) {
      throw new InputException("the request is not what the page sends", e);
    }
  }

  /** A value in the address's query. */
  String parameter(String name) {
    return Stream.of(String.valueOf(exchange.getRequestURI().getRawQuery()).split("&", -1))
        .filter(part -> part.startsWith(name + "="))
        .map(part -> URLDecoder.decode(part.substring(name.length() + 1), UTF_8))
        .findFirst()
        .orElse("");
  }

  void send(int status, String type, byte[] body) throws IOException {
    exchange.getResponseHeaders().set("Content-Type", type);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  void send(int status, Object value) throws IOException {
    send(status, "application/json", JSON.toJson(value).getBytes(UTF_8));
  }

  /** Sends one line of JSON now. It fails once the page has gone, which ends the work. */
  void event(Map<String, ?> event) {
    try {
      if (!streaming) {
        streaming = true;
        exchange.getResponseHeaders().set("Content-Type", "application/x-ndjson");
        exchange.sendResponseHeaders(200, 0);
      }
      exchange.getResponseBody().write((JSON.toJson(event) + "\n").getBytes(UTF_8));
      exchange.getResponseBody().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A refusal, as the status or, if it is too late for that, as an event. */
  void refuse(int status, String key, String message) throws IOException {
    Map<String, String> refusal =
        Map.of("type", "refused", "key", key, "message", Spelling.readable(message));
    if (streaming) {
      event(refusal);
    } else {
      send(status, refusal);
    }
  }
}
