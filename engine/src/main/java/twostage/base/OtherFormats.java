package twostage.base;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import twostage.InputException;

/** Names the files that people hand over by mistake, or that we do not read. */
public final class OtherFormats {
  private static final String EXPORT = ", which is not read; export what you need as CSV";
  private static final String SOUND =
      ", which is not read; convert it with: ffmpeg -i FILE song.wav";

  /** By a pattern for the first bytes. */
  private static final Map<String, String> KNOWN =
      Map.ofEntries(
          Map.entry(
              "version https://git-lfs",
              "a Git LFS pointer, and not the data; fetch that with 'git lfs pull'"),
          Map.entry(
              "/annex/objects/|(\\.\\./)*\\.git/annex/objects/",
              "a git-annex pointer, and not the data; fetch that with 'git annex get'"),
          Map.entry(
              "(?i)\\s*<(!doctype html|html)",
              "a web page, and not the data; download the raw file"),
          Map.entry(
              "PK\\x03\\x04",
              "a ZIP archive, such as an Excel workbook or NumPy's .npz; unpack it, or save the table as CSV"),
          Map.entry(
              "\\x1F\\x8B|BZh\\d1AY|\\xFD7zXZ",
              "compressed, as .gz files and R's .rds are; unpack it, or save the table as CSV"),
          Map.entry("\\xD0\\xCF\\x11\\xE0", "an old Excel workbook" + EXPORT),
          Map.entry(
              "\\x80[\\x02-\\x05]",
              "a Python pickle, which could run code when read; save it with numpy.save, or as CSV"),
          Map.entry("PAR1\\x15|ARROW1\\x00", "a Parquet or Arrow table" + EXPORT),
          Map.entry("SQLite format 3", "an SQLite database" + EXPORT),
          Map.entry("PLEX.\\x00|.{10}PLEXON", "a Plexon file" + EXPORT),
          Map.entry("NEX[15].[\\x00\\x01]", "a NeuroExplorer file" + EXPORT),
          Map.entry("NEURAL(EV|CD|SG)|BREVENTS", "a Blackrock file" + EXPORT),
          Map.entry("######## Neuralynx", "a Neuralynx file" + EXPORT),
          Map.entry("..\\(C\\) CED|S64.\\x00", "a Spike2 file" + EXPORT),
          Map.entry("ABF[ 2].[\\x00-\\x1F]", "an Axon file" + EXPORT),
          Map.entry("%PDF-\\d", "a PDF document" + EXPORT),
          Map.entry("fLaC[\\x00\\x80]", "FLAC" + SOUND),
          Map.entry("OggS\\x00", "Ogg" + SOUND),
          Map.entry("ID3[\\x02-\\x04]|\\xFF[\\xFB\\xF3]", "MP3" + SOUND),
          Map.entry("\\x00{3}.ftyp", "MP4 or M4A" + SOUND));

  private OtherFormats() {}

  /** Refuses a file that starts like one of them. */
  public static void refuse(Path file, byte[] bytes) {
    String start = new String(bytes, 0, Math.min(128, bytes.length), StandardCharsets.ISO_8859_1);
    KNOWN.forEach(
        (pattern, what) -> {
          if (Pattern.compile(pattern, Pattern.DOTALL).matcher(start).lookingAt()) {
            throw new InputException(TextFile.name(file) + " is " + what);
          }
        });
  }

  /** A file's first bytes as letters, once it is known to be none of them. */
  public static String start(Path file) {
    TextFile.requireFile(file);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(128);
      refuse(file, bytes);
      return new String(bytes, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new InputException(
          "cannot read " + TextFile.name(file) + ": " + OutputFiles.reason(e), e);
    }
  }
}
