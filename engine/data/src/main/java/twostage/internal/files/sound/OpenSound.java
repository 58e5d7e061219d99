package twostage.internal.files.sound;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.UnsupportedAudioFileException;
import javax.sound.sampled.spi.FormatConversionProvider;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.TextFile;

/** A sound file of which only the samples that are asked for are read. */
public final class OpenSound {
  /** Programs that stream a WAV file declare a length of about this or more. */
  private static final long UNKNOWN_BYTES = 0x7FF00000;

  /** AudioSystem would look for these anew in each call, which takes longer than a syllable. */
  private static final List<FormatConversionProvider> CONVERTERS =
      ServiceLoader.load(FormatConversionProvider.class).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private final Path file;
  private final SoundFormat kind;
  private final AudioFormat format;
  private final AudioFormat floats;
  private final FormatConversionProvider converter;
  private final boolean streamed;
  private final long frames;
  private AudioInputStream in;
  private long position;

  /** Opens a file for some work. A mistake in that gets the file's name. */
  public static <T> T with(Path file, Function<OpenSound, T> work) {
    SoundFormat kind = SoundFormat.of(file);
    try (AudioInputStream in = kind.open(file)) {
      OpenSound sound = new OpenSound(file, kind, in);
      try {
        return work.apply(sound);
      } finally {
        sound.in.close();
      }
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(TextFile.name(file))
          ? e
          : e.at(TextFile.name(file));
    } catch (UnsupportedAudioFileException
        | IllegalArgumentException
        | IOException
        | UncheckedIOException e) {
      throw new InputException(
          TextFile.name(file)
              + " is not a readable WAV file, nor RF64 or .cbin; save it as PCM of 8 to 32 bits, or as float. FLAC, Ogg, MP3 and M4A are converted with: ffmpeg -i FILE song.wav",
          e);
    }
  }

  private OpenSound(Path file, SoundFormat kind, AudioInputStream in)
      throws IOException, UnsupportedAudioFileException {
    this.file = file;
    this.kind = kind;
    this.in = in;
    AudioFormat given = in.getFormat();
    float rate = given.getSampleRate();
    if (!(rate >= 4000 && rate <= 800_000)) {
      throw new InputException(
          "its sampling rate is " + Numbers.brief(rate) + " Hz; give 4 to 800 kHz");
    }
    int channels = given.getChannels();
    AudioFormat wanted =
        new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT, rate, 32, channels, 4 * channels, rate, false);
    format = given;
    floats = wanted;
    converter =
        CONVERTERS.stream()
            .filter(one -> one.isConversionSupported(wanted, given))
            .findFirst()
            .orElseThrow(UnsupportedAudioFileException::new);
    long held = Files.size(file) / format.getFrameSize();
    streamed =
        in.getFrameLength() < 0
            || (in.getFrameLength() > held
                && in.getFrameLength() * format.getFrameSize() >= UNKNOWN_BYTES
                && kind.mayBeStreamed());
    frames = streamed ? held : in.getFrameLength();
  }

  public double rate() {
    return format.getSampleRate();
  }

  public int channels() {
    return format.getChannels();
  }

  /** How long it lasts. */
  public double millis() {
    return 1000 * (double) frames / rate();
  }

  /** Whether the song is in the first channel, and not just in the loudest. */
  public boolean songIsFirst() {
    return kind.songIsFirst();
  }

  /** Refuses a channel that it lacks. */
  public void requireChannel(int channel) {
    if (channel >= channels()) {
      throw new InputException(
          "it has no audio channel %d; they are numbered from 0 to %d"
              .formatted(channel, channels() - 1));
    }
  }

  /** Refuses a file that is cut off. */
  public void requireWhole() {
    if (frames > 0) {
      read(frames - 1, 1);
    }
  }

  /** Refuses samples that are no numbers. */
  public static double[] finite(double[] samples) {
    for (double sample : samples) {
      if (!Double.isFinite(sample)) {
        throw new InputException("it holds samples that are not finite numbers");
      }
    }
    return samples;
  }

  /** Each channel's samples from one on, with zeros before the sound's start and after its end. */
  public List<double[]> around(long first, int count) {
    long from = Math.max(0, Math.min(frames, first));
    List<double[]> all = read(from, (int) Math.max(0, Math.min(frames, first + count) - from));
    all.replaceAll(
        held -> {
          if (held.length == count) {
            return held;
          }
          double[] padded = new double[count];
          if (held.length > 0) {
            System.arraycopy(held, 0, padded, (int) (from - first), held.length);
          }
          return padded;
        });
    return all;
  }

  /** Each channel's samples from one on. A streamed file may have fewer. */
  List<double[]> read(long first, int count) {
    try {
      byte[] bytes = bytes(first, count);
      int held = bytes.length / format.getFrameSize();
      if (held < count && !streamed) {
        throw new InputException(
            "it is cut off: its header promises "
                + Numbers.brief(millis())
                + " ms. Copy it again.");
      }
      AudioInputStream raw = new AudioInputStream(new ByteArrayInputStream(bytes), format, held);
      byte[] converted = new byte[Math.multiplyExact(held, floats.getFrameSize())];
      (format.matches(floats) ? raw : converter.getAudioInputStream(floats, raw))
          .readNBytes(converted, 0, converted.length);
      ByteBuffer values = ByteBuffer.wrap(converted).order(ByteOrder.LITTLE_ENDIAN);
      int channels = channels();
      List<double[]> all = new ArrayList<>();
      for (int c = 0; c < channels; c++) {
        double[] samples = new double[held];
        for (int k = 0; k < held; k++) {
          samples[k] = values.getFloat(4 * (k * channels + c));
        }
        all.add(samples);
      }
      return all;
    } catch (IOException | UnsupportedAudioFileException e) {
      throw new UncheckedIOException(new IOException(e));
    }
  }

  private byte[] bytes(long first, int count) throws IOException, UnsupportedAudioFileException {
    if (first < position) {
      in.close();
      in = kind.open(file);
      position = 0;
    }
    long ahead = (first - position) * format.getFrameSize();
    position = first + count;
    if (in.skip(ahead) < ahead) {
      return new byte[0];
    }
    byte[] bytes = new byte[Math.multiplyExact(count, format.getFrameSize())];
    int held = in.readNBytes(bytes, 0, bytes.length);
    return held == bytes.length ? bytes : Arrays.copyOf(bytes, held);
  }
}
