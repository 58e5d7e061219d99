package twostage.internal.files.workbooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.io.function.IOConsumer;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * The two marks in a workbook that fastexcel does not know: merged cells, and dates that are stored
 * as ISO text. Apache POI does not know the second either, and holds a whole sheet in memory to
 * give the first.
 */
final class SheetMarks {
  private static final Pattern MERGED =
      Pattern.compile("<(?:\\w+:)?mergeCell\\s+ref=[\"']([A-Z]{1,3}\\d{1,7}:[A-Z]{1,3}\\d{1,7})");
  private static final Pattern ISO_DATE = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*\\bt=\")d\"");
  private static final Pattern LINK =
      Pattern.compile("<Relationship(?=[^>]*\\bId=\"([^\"]*))(?=[^>]*\\bTarget=\"([^\"]*))");

  /** The workbook, with such dates marked as the text that they are. */
  final byte[] bytes;

  /** The path of each sheet's part by its id, and each part's merged cells. */
  private final Map<String, String> parts = new HashMap<>();

  private final Map<String, List<CellRangeAddress>> merged = new HashMap<>();
  private boolean hasIsoDates;

  SheetMarks(byte[] file) throws IOException {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(file)).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        inPieces(zip.getInputStream(part), piece -> look("/" + part.getName(), piece));
      }
      bytes = hasIsoDates ? withDatesAsText(zip) : file;
    }
  }

  /** A sheet's merged cells. */
  List<CellRangeAddress> merged(Sheet sheet) {
    String path = parts.getOrDefault(sheet.getId(), "");
    return merged.getOrDefault(path.startsWith("/") ? path : "/xl/" + path, List.of());
  }

  private void look(String part, String piece) {
    hasIsoDates |= piece.contains(" t=\"d\"");
    if (part.matches(".*/workbook\\w*\\.xml\\.rels")) {
      LINK.matcher(piece).results().forEach(link -> parts.put(link.group(1), link.group(2)));
    } else if (piece.contains("mergeCell")) {
      List<CellRangeAddress> own = merged.computeIfAbsent(part, any -> new ArrayList<>());
      MERGED.matcher(piece).results().forEach(r -> own.add(CellRangeAddress.valueOf(r.group(1))));
    }
  }

  private static byte[] withDatesAsText(ZipFile zip) throws IOException {
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(copy)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(part.getName()));
        inPieces(
            zip.getInputStream(part),
            piece -> out.write(ISO_DATE.matcher(piece).replaceAll("$1str\"").getBytes(ISO_8859_1)));
      }
    }
    return copy.toByteArray();
  }

  /** A sheet's XML can have gigabytes, so it is taken in pieces that cut no tag in two. */
  private static void inPieces(InputStream part, IOConsumer<String> action) throws IOException {
    try (part) {
      String rest = "";
      for (byte[] more = part.readNBytes(1 << 16);
          more.length > 0;
          more = part.readNBytes(1 << 16)) {
        String text = rest + new String(more, ISO_8859_1);
        int end = text.contains(">") ? text.lastIndexOf('>') + 1 : text.length();
        action.accept(text.substring(0, end));
        rest = text.substring(end);
      }
      action.accept(rest);
    }
  }
}
