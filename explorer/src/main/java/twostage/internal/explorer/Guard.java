package twostage.internal.explorer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Lets in only the page that we opened: it has the token, calls us by a loopback name, and comes
 * from us.
 */
final class Guard {
  /** Any port, since an SSH tunnel may have another. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(127\\.0\\.0\\.1|localhost|\\[::1])(:\\d{1,5})?");

  final String token;

  Guard() {
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    token = HexFormat.of().formatHex(random);
  }

  /** What an admitted request asks for: "" for the page at /?token=…, and NAME for /TOKEN/NAME. */
  Optional<String> admit(HttpExchange exchange) {
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    List<String> origins = exchange.getRequestHeaders().getOrDefault("Origin", List.of());
    if (hosts.size() != 1
        || !LOOPBACK.matcher(hosts.get(0)).matches()
        || !origins.stream().allMatch(("http://" + hosts.get(0))::equals)) {
      return Optional.empty();
    }
    String[] parts = String.valueOf(exchange.getRequestURI().getRawPath()).split("/", 3);
    String query = String.valueOf(exchange.getRequestURI().getRawQuery());
    String given =
        parts.length == 3
            ? parts[1]
            : parts.length == 2 && parts[1].isEmpty() && query.startsWith("token=")
                ? query.substring("token=".length())
                : "";
    return MessageDigest.isEqual(given.getBytes(UTF_8), token.getBytes(UTF_8))
        ? Optional.of(parts.length == 3 ? parts[2] : "")
        : Optional.empty();
  }
}
