package twostage.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Image;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.DefaultUrlSanitizer;
import org.commonmark.renderer.html.HtmlRenderer;
import twostage.InputException;
import twostage.base.TextFile;

/** The pieces of a notebook's page and of the paper's report. */
public final class Html {
  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());
  private static final Map<String, String> IMAGE_TYPES =
      Map.of(
          "png",
          "image/png",
          "jpg",
          "image/jpeg",
          "jpeg",
          "image/jpeg",
          "gif",
          "image/gif",
          "webp",
          "image/webp",
          "svg",
          "image/svg+xml");

  private static final Pattern ADDRESS = Pattern.compile("https?://[^\\s<>\"]*[\\w/]");

  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; media-src data:; style-src 'unsafe-inline'">
      <title>%s</title>
      <style>
      body { font: 16px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
      h2 { margin-top: 2.5rem; border-bottom: 1px solid #ddd }
      pre { font-size: 13.5px; padding: .6rem .8rem; margin: .5rem 0; overflow-x: auto }
      pre.code { background: #f5f6f7; border-left: 3px solid #0072b2 }
      pre.stderr, pre.failure, .notice { background: #fdf0e7 }
      .notice { padding: .6rem .8rem }
      img, video { max-width: 100%%; height: auto }
      figure { margin: 1rem 0 }
      table { border-collapse: collapse; font-size: 14px; margin: .5rem 0; display: block; overflow-x: auto }
      th, td { padding: .25rem .7rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e4e4 }
      a { color: #005a8c; overflow-wrap: anywhere }
      table.board td, table.board th { text-align: center; border: 2px solid #fff }
      table.board tr > :first-child { text-align: left; position: sticky; left: 0; background: #fff }
      table.board td a { color: inherit; text-decoration: none; display: block }
      table.board a { overflow-wrap: normal }
      table.board small { display: block; font-weight: normal }
      td.agrees { background: #8cc0dc }
      td.differs { background: #f9eac7 }
      td.not-applicable { background: #f2f2f2; color: #595959 }
      @media (max-width: 600px) {
        body { padding: 0 .5rem; margin: 1rem auto }
        table.board { font-size: 11px }
        table.board td, table.board th { padding: .25rem .1rem; border-width: 1px }
        table.board thead th { writing-mode: vertical-rl; text-align: right; vertical-align: middle }
        figure { overflow-x: auto }
        figure img.wide { max-width: none; width: 640px }
      }
      summary { cursor: pointer; color: #0072b2 }
      </style></head><body>
      %s
      </body></html>
      """;

  private Html() {}

  /** A whole page, which loads nothing and runs nothing. */
  public static String page(String title, CharSequence body) {
    return PAGE.formatted(escape(title), body);
  }

  /** Text as HTML, or as an attribute's value. */
  public static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /** Text in an element. */
  public static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag.split(" ", 2)[0] + ">\n";
  }

  /** The same, where each web address in the text is a link. */
  public static String linked(String tag, String text) {
    StringBuilder html = new StringBuilder("<" + tag + ">");
    int done = 0;
    for (MatchResult url : ADDRESS.matcher(text).results().toList()) {
      html.append(escape(text.substring(done, url.start())))
          .append(link(url.group(), escape(url.group())));
      done = url.end();
    }
    return html + escape(text.substring(done)) + "</" + tag.split(" ", 2)[0] + ">\n";
  }

  /** Some HTML as a link. */
  public static String link(String address, String html) {
    return "<a href=\"" + escape(address) + "\">" + html + "</a>";
  }

  /** Text with its spacing kept; {@code kind} is its CSS class. */
  public static String block(String kind, String text) {
    // A line end straight after the tag is dropped, so the text's own first one survives.
    return element("pre class=\"" + kind + "\"", "\n" + text);
  }

  /** A table of text, whose first row is its header. */
  public static String table(List<List<String>> rows) {
    StringBuilder html = new StringBuilder("<table>\n");
    for (int r = 0; r < rows.size(); r++) {
      String tag = r == 0 ? "th" : "td";
      html.append("<tr>")
          .append(
              rows.get(r).stream()
                  .map(cell -> element(tag, cell).strip())
                  .collect(Collectors.joining()))
          .append("</tr>\n");
    }
    return html.append("</table>\n").toString();
  }

  /** A file's contents as a URL. */
  public static String embedded(String type, byte[] contents) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(contents);
  }

  /**
   * Markdown as HTML. HTML within it stays text, and its pictures in {@code folder} are embedded.
   */
  public static String markdown(String text, Path folder) {
    return markdown(text, name -> picture(folder, name));
  }

  /** The same, where {@code pictures} gives what to embed for a picture's address. */
  public static String markdown(String text, Function<String, Optional<String>> pictures) {
    return HtmlRenderer.builder()
        .extensions(EXTENSIONS)
        .escapeHtml(true)
        .sanitizeUrls(true)
        .urlSanitizer(new DefaultUrlSanitizer(List.of("http", "https", "mailto")))
        .attributeProviderFactory(
            context ->
                (node, tag, attributes) -> {
                  if (node instanceof Image image) {
                    pictures
                        .apply(image.getDestination())
                        .ifPresent(url -> attributes.put("src", url));
                  }
                })
        .build()
        .render(Parser.builder().extensions(EXTENSIONS).build().parse(text));
  }

  /** What a picture's address may stand for: itself, or as in a browser, without its escapes. */
  public static Stream<String> readings(String address) {
    try {
      return Stream.of(
          URLDecoder.decode(address.replaceFirst("[?#].*", "").replace("+", "%2B"), UTF_8),
          address);
    } catch (IllegalArgumentException e) {
      return Stream.of(address);
    }
  }

  /** The picture at an address, as a URL that holds it. */
  public static Optional<String> picture(Path folder, String address) {
    return address.startsWith("data:image/")
        ? Optional.of(address)
        : readings(address).flatMap(name -> file(folder, name).stream()).findFirst();
  }

  private static Optional<String> file(Path folder, String name) {
    String type =
        IMAGE_TYPES.get(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
    try {
      return type == null
          ? Optional.empty()
          : Optional.of(embedded(type, TextFile.bytes(folder.resolve(name))));
    } catch (InputException | InvalidPathException e) {
      return Optional.empty();
    }
  }
}
