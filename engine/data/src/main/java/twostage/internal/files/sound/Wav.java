package twostage.internal.files.sound;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;

/**
 * WAV files. Java Sound gives up on a long header, as field recorders write it. It also lacks RF64,
 * for files beyond 4 GB, which has the data's length in a chunk called ds64.
 *
 * @param isRf64 whether it is of that kind
 */
record Wav(boolean isRf64) implements SoundFormat {
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xFFFE;

  @Override
  public AudioInputStream open(Path file) throws IOException, UnsupportedAudioFileException {
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.skipNBytes(12);
      long length = -1;
      AudioFormat format = null;
      while (true) {
        String id = new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        long size = Integer.toUnsignedLong(next(in, 4).getInt());
        if (id.equals("data") && format != null && (length >= 0 || !isRf64)) {
          return new AudioInputStream(in, format, (isRf64 ? length : size) / format.getFrameSize());
        }
        int kept = (int) Math.min(size, 64);
        ByteBuffer chunk = next(in, kept);
        in.skipNBytes(size - kept + size % 2);
        length = id.equals("ds64") ? chunk.getLong(8) : length;
        format = id.equals("fmt ") ? format(chunk) : format;
      }
    } catch (IOException
        | UnsupportedAudioFileException
        | IndexOutOfBoundsException
        | BufferUnderflowException e) {
      in.close();
      throw new IOException(e);
    }
  }

  @Override
  public boolean mayBeStreamed() {
    return !isRf64;
  }

  private static ByteBuffer next(InputStream in, int bytes) throws IOException {
    return ByteBuffer.wrap(in.readNBytes(bytes)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static AudioFormat format(ByteBuffer chunk) throws UnsupportedAudioFileException {
    int type = chunk.getChar(0) == EXTENSIBLE ? chunk.getChar(24) : chunk.getChar(0);
    int channels = chunk.getChar(2);
    int bits = chunk.getChar(14);
    // Some programs state too small a frame. A larger one has padding that is not read.
    int frame = channels * ((bits + 7) / 8);
    if ((type != PCM && type != FLOAT) || channels == 0 || bits == 0 || chunk.getChar(12) > frame) {
      throw new UnsupportedAudioFileException();
    }
    return new AudioFormat(
        type == FLOAT
            ? AudioFormat.Encoding.PCM_FLOAT
            : bits == 8 ? AudioFormat.Encoding.PCM_UNSIGNED : AudioFormat.Encoding.PCM_SIGNED,
        (float) chunk.getInt(4),
        bits,
        channels,
        frame,
        (float) chunk.getInt(4),
        false);
  }
}
