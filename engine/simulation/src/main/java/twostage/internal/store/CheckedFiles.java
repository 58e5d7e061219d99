package twostage.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Hashes;
import twostage.base.OutputFiles;
import twostage.internal.files.NpyFile;
import twostage.results.Matrix;

/** Named files that belong together, with a {@code SHA256SUMS} that shows if any was harmed. */
final class CheckedFiles {
  static final String SUMS = "SHA256SUMS";

  /** The names that a store's own files have. */
  static final Pattern NAME =
      Pattern.compile(
          SUMS
              + "|(entry|settings)\\.properties|errors\\.csv|([a-z_]+(-\\d{1,9})?|(state|named)_\\w+)\\.npy");

  /** Ends the list, so that one cut off between two lines is noticed. */
  private static final String END = "# end\n";

  private final SortedMap<String, byte[]> files = new TreeMap<>();

  @FunctionalInterface
  private interface Source {
    byte @Nullable [] read(String name) throws IOException;
  }

  void put(String name, byte[] contents) {
    files.put(name, contents);
  }

  Set<String> names() {
    return files.keySet();
  }

  byte[] get(String name) throws DamagedException {
    byte[] contents = files.get(name);
    if (contents == null) {
      throw new DamagedException(name + " is missing");
    }
    return contents;
  }

  Matrix matrix(String name) throws DamagedException {
    try {
      return NpyFile.matrix(get(name), name);
    } catch (InputException e) {
      throw new DamagedException(String.valueOf(e.getMessage()));
    }
  }

  String text(String name) throws DamagedException {
    return new String(get(name), UTF_8);
  }

  private SortedMap<String, byte[]> withSums() {
    StringBuilder sums = new StringBuilder();
    files.forEach(
        (name, contents) ->
            sums.append(Hashes.of(contents)).append("  ").append(name).append('\n'));
    SortedMap<String, byte[]> all = new TreeMap<>(files);
    all.put(SUMS, sums.append(END).toString().getBytes(UTF_8));
    return all;
  }

  void writeFolder(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> file : withSums().entrySet()) {
      Files.write(folder.resolve(file.getKey()), file.getValue());
    }
  }

  void writeZip(Path zip) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip), 1 << 16))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> file : withSums().entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
  }

  static CheckedFiles readFolder(Path folder) throws DamagedException {
    return read(
        name ->
            Files.isRegularFile(folder.resolve(name))
                ? Files.readAllBytes(folder.resolve(name))
                : null);
  }

  static CheckedFiles readZip(Path zip) throws DamagedException {
    Map<String, byte[]> found = new HashMap<>();
    try (ZipInputStream in =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip), 1 << 16))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        found.put(entry.getName(), in.readAllBytes());
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new DamagedException("it cannot be unpacked");
    }
    return read(found::get);
  }

  private static CheckedFiles read(Source source) throws DamagedException {
    try {
      byte[] listed = source.read(SUMS);
      String sums = listed == null ? "" : new String(listed, UTF_8);
      if (!sums.endsWith(END)) {
        throw new DamagedException(SUMS + " is missing or incomplete");
      }
      CheckedFiles bundle = new CheckedFiles();
      for (String line : sums.substring(0, sums.length() - END.length()).lines().toList()) {
        String name = line.substring(line.lastIndexOf(' ') + 1);
        byte[] contents = NAME.matcher(name).matches() ? source.read(name) : null;
        if (contents == null || !line.equals(Hashes.of(contents) + "  " + name)) {
          throw new DamagedException(
              name + (contents == null ? " is missing" : " does not match its checksum"));
        }
        bundle.put(name, contents);
      }
      return bundle;
    } catch (IOException e) {
      throw new DamagedException(OutputFiles.reason(e));
    }
  }
}
