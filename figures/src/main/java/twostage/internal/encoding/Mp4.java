package twostage.internal.encoding;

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
import org.jcodec.codecs.h264.H264Encoder;
import org.jcodec.codecs.h264.encode.RateControl;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.Codec;
import org.jcodec.common.MuxerTrack;
import org.jcodec.common.VideoCodecMeta;
import org.jcodec.common.VideoEncoder;
import org.jcodec.common.io.FileChannelWrapper;
import org.jcodec.common.io.SeekableByteChannel;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Packet;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Size;
import org.jcodec.containers.mp4.muxer.MP4Muxer;
import org.jcodec.scale.ColorUtil;

/** H.264 video in an MP4 file, the same bytes each time. */
public final class Mp4 {
  private static final Set<String> CONTAINERS = Set.of("moov", "trak", "mdia");
  private static final Set<String> DATED = Set.of("mvhd", "tkhd", "mdhd");

  private Mp4() {}

  /**
   * At JCodec's usual quantiser of 20, its encoder and every decoder drift apart, which turns white
   * and grey pink. At 10 they stay together, and below that a sharp edge can overflow the format.
   */
  private static final class FineSteps implements RateControl {
    @Override
    public int startPicture(Size size, int mostBytes, SliceType type) {
      return 10;
    }

    @Override
    public int initialQpDelta() {
      return 0;
    }

    @Override
    public int accept(int bits) {
      return 0;
    }
  }

  /** Writes frames of one even size. */
  public static void write(Path file, int framesPerSecond, Stream<BufferedImage> frames)
      throws IOException {
    try (SeekableByteChannel out =
        new FileChannelWrapper(
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE))) {
      MP4Muxer muxer = MP4Muxer.createMP4MuxerToChannel(out);
      H264Encoder encoder = new H264Encoder(new FineSteps());
      // Nothing in a chart moves as a whole, and the search would take half the time.
      encoder.setMotionSearchRange(1);
      MuxerTrack track = null;
      long number = 0;
      for (Iterator<BufferedImage> rest = frames.iterator(); rest.hasNext(); number++) {
        Picture picture = yuv(rest.next());
        if (track == null) {
          track =
              muxer.addVideoTrack(
                  Codec.H264,
                  VideoCodecMeta.createSimpleVideoCodecMeta(picture.getSize(), picture.getColor()));
        }
        VideoEncoder.EncodedFrame frame =
            encoder.encodeFrame(picture, ByteBuffer.allocate(encoder.estimateBufferSize(picture)));
        track.addFrame(
            Packet.createPacket(
                frame.getData(),
                number,
                framesPerSecond,
                1,
                number,
                frame.isKeyFrame() ? Packet.FrameType.KEY : Packet.FrameType.INTER,
                null));
      }
      muxer.finish();
    }
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    clearDates(bytes, 0, bytes.limit());
    Files.write(file, bytes.array());
  }

  /** JCodec's own conversion asks the image for one pixel at a time. Its samples are signed. */
  private static Picture yuv(BufferedImage image) {
    Picture rgb = Picture.create(image.getWidth(), image.getHeight(), ColorSpace.RGB);
    byte[] samples = rgb.getPlaneData(0);
    image.getRaster().getDataElements(0, 0, image.getWidth(), image.getHeight(), samples);
    for (int k = 0; k < samples.length; k++) {
      samples[k] = (byte) (samples[k] ^ 0x80);
    }
    Picture yuv = Picture.create(image.getWidth(), image.getHeight(), ColorSpace.YUV420);
    ColorUtil.getTransform(ColorSpace.RGB, ColorSpace.YUV420).transform(rgb, yuv);
    // Players assume the limited range that this holds; the encoder takes only the other's label.
    return Picture.createPicture(
        yuv.getWidth(), yuv.getHeight(), yuv.getData(), ColorSpace.YUV420J);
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
