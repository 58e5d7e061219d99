package twostage.internal.draw;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.Set;
import java.util.stream.Stream;
import org.jcodec.api.awt.AWTSequenceEncoder;
import org.jcodec.common.io.FileChannelWrapper;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.Rational;

/** H.264 video in an MP4 file, the same bytes each time. */
public final class Mp4 {
  private static final Set<String> CONTAINERS = Set.of("moov", "trak", "mdia");
  private static final Set<String> DATED = Set.of("mvhd", "tkhd", "mdhd");

  private Mp4() {}

  /** Writes frames of one even size. */
  public static void write(Path file, int framesPerSecond, Stream<BufferedImage> frames)
      throws IOException {
    try (SeekableByteChannel out =
        new FileChannelWrapper(
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE))) {
      AWTSequenceEncoder encoder = new AWTSequenceEncoder(out, Rational.R(framesPerSecond, 1));
      for (Iterator<BufferedImage> rest = frames.iterator(); rest.hasNext(); ) {
        encoder.encodeImage(rest.next());
      }
      encoder.finish();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    clearDates(bytes, 0, bytes.limit());
    Files.write(file, bytes.array());
  }

  /** JCodec stamps three boxes with the time; in each, two dates follow a word of flags. */
  private static void clearDates(ByteBuffer bytes, int from, int until) {
    for (int at = from, size; at + 8 <= until; at += size) {
      size = bytes.getInt(at) == 1 ? (int) bytes.getLong(at + 8) : bytes.getInt(at);
      String type = StandardCharsets.ISO_8859_1.decode(bytes.slice(at + 4, 4)).toString();
      if (CONTAINERS.contains(type)) {
        clearDates(bytes, at + 8, at + size);
      } else if (DATED.contains(type)) {
        bytes.putLong(at + 12, 0);
      }
    }
  }
}
