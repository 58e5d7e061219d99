package twostage.internal.draw;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.DOMImplementation;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import twostage.base.Numbers;
import twostage.internal.encoding.Png;

/** A drawing at a size, in each format. The same drawing gives the same bytes. */
public record Page(double width, double height, Painter painter) {
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final DOMImplementation DOM = dom();

  private void paint(Graphics2D g, boolean outlines) {
    Canvas canvas = new Canvas(g, outlines);
    Box whole = new Box(0, 0, width, height);
    canvas.fill(whole.shrink(-1, -1, -1, -1).shape(), Color.WHITE);
    painter.paint(canvas, whole);
  }

  /** As pixels. */
  public BufferedImage image(double pixelsPerPoint) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(width * pixelsPerPoint),
            (int) Math.round(height * pixelsPerPoint),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D g = image.createGraphics();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.scale(pixelsPerPoint, pixelsPerPoint);
    paint(g, true);
    g.dispose();
    return image;
  }

  /** As a PNG file that knows its resolution. */
  public byte[] png(int dotsPerInch) {
    return Png.encode(image(dotsPerInch / 72.0), dotsPerInch);
  }

  /** As an SVG file, with text as text. */
  public String svg() {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newSvgDocument());
    context.setComment(null);
    context.setPrecision(4);
    context.setImageHandler(
        new DefaultImageHandler() {
          @Override
          protected void handleHREF(Image image, Element element, SVGGeneratorContext unused) {
            element.setAttributeNS(
                XLINK_NAMESPACE_URI,
                "xlink:href",
                "data:image/png;base64,"
                    + Base64.getEncoder().encodeToString(Png.encode((BufferedImage) image, 72)));
          }
        });
    SVGGraphics2D g = new SVGGraphics2D(context, false);
    paint(g, false);
    Element root = g.getRoot();
    root.setAttribute("width", Numbers.brief(width / Style.POINTS_PER_MM) + "mm");
    root.setAttribute(
        "height", Numbers.exact(Math.rint(100 * height / Style.POINTS_PER_MM) / 100) + "mm");
    root.setAttribute(
        "viewBox",
        "0 0 "
            + Numbers.exact(Math.rint(100 * width) / 100)
            + " "
            + Numbers.exact(Math.rint(100 * height) / 100));
    NodeList texts = root.getElementsByTagName("text");
    for (int k = 0; k < texts.getLength(); k++) {
      ((Element) texts.item(k))
          .setAttribute("font-family", "'Liberation Sans', Arial, Helvetica, sans-serif");
    }
    StringWriter out = new StringWriter();
    try {
      g.stream(root, out, false, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // The DOCTYPE would make XML parsers fetch a DTD.
    return out.toString().replace("\r\n", "\n").replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "");
  }

  /** As a PDF file, with text as text and its font embedded. */
  public byte[] pdf() {
    try (PDDocument document = new PDDocument();
        InputStream fontFile = Text.class.getResourceAsStream(Text.FONT_FILE)) {
      PDFont embedded = PDType0Font.load(document, fontFile);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, (float) width, (float) height);
      g.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected boolean hasDynamicFontMapping() {
              return true;
            }

            /** Letters that our font lacks are drawn as shapes. */
            @Override
            protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv environment) {
              return font.getName().equals(Text.font().getName()) ? embedded : null;
            }
          });
      paint(g, false);
      g.dispose();
      PDPage page = new PDPage(new PDRectangle((float) width, (float) height));
      document.addPage(page);
      try (PDPageContentStream contents = new PDPageContentStream(document, page)) {
        contents.drawForm(g.getXFormObject());
      }
      // Left unset, the file's id would come from the clock.
      document.setDocumentId(0L);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Document newSvgDocument() {
    return DOM.createDocument(SVG, "svg", null);
  }

  private static DOMImplementation dom() {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .getDOMImplementation();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }
}
