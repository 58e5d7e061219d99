package twostage.internal.draw;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twostage.base.OutputFiles;

/**
 * A label, in which {@code _{…}} is lowered and {@code ^{…}} is raised. All else is text as it
 * stands.
 *
 * @param size in points
 */
public record Text(String text, double size) {
  /** PDFBox brings this font, which has Greek letters and Arial's widths. */
  static final String FONT_FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);
  private static volatile @Nullable Font loaded;
  private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^}]*)}");

  /** A stretch in one font, raised by {@code rise}. */
  record Run(String text, Font font, double rise) {
    double width() {
      // Measured large, since small sizes are rounded.
      return font.deriveFont(100f).getStringBounds(text, CONTEXT).getWidth()
          * font.getSize2D()
          / 100;
    }
  }

  /** Not loaded with the class, so that every thread is told why it fails. */
  static Font font() {
    Font font = loaded;
    if (font == null) {
      font = load();
      loaded = font;
    }
    return font;
  }

  private static Font load() {
    try (InputStream in = Text.class.getResourceAsStream(FONT_FILE)) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (IOException | FontFormatException e) {
      // Java copies the font to a file first, and gives this one message for every other failure.
      if (e instanceof IOException failed && !"Problem reading font data.".equals(e.getMessage())) {
        throw OutputFiles.failure(
            Path.of(System.getProperty("java.io.tmpdir"), "(a copy of the figures' font)"), failed);
      }
      throw new IllegalStateException(
          "cannot load the figures' font; this Java may lack fontconfig or FreeType", e);
    }
  }

  /** Its width. */
  public double width() {
    return runs().stream().mapToDouble(Run::width).sum();
  }

  /** The same text, made smaller if it is wider than {@code room}. */
  public Text within(double room) {
    double width = width();
    return width <= room ? this : new Text(text, size * room / width);
  }

  List<Run> runs() {
    // XML has no way to write control characters.
    String clean = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    List<Run> runs = new ArrayList<>();
    Matcher script = SCRIPT.matcher(clean);
    int from = 0;
    while (script.find()) {
      runs.add(run(clean.substring(from, script.start()), size, 0));
      runs.add(
          run(script.group(2), 0.75 * size, (script.group(1).equals("^") ? 0.4 : -0.2) * size));
      from = script.end();
    }
    runs.add(run(clean.substring(from), size, 0));
    runs.removeIf(run -> run.text.isEmpty());
    return runs;
  }

  private static Run run(String text, double size, double rise) {
    Font font = font().canDisplayUpTo(text) < 0 ? font() : new Font(Font.SANS_SERIF, Font.PLAIN, 1);
    return new Run(text, font.deriveFont((float) size), rise);
  }
}
