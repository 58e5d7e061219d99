package twostage.world;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import twostage.base.Hashes;
import twostage.base.Memo;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;

/**
 * The files and targets that runs share. A file is read once, so what is hashed is what is
 * simulated.
 */
public final class Inputs {
  private final Memo known = new Memo();

  private final Set<String> notes = new LinkedHashSet<>();

  /** Notes that something in a file is passed over. */
  public synchronized void note(String message) {
    notes.add(message);
  }

  /** All that was noted. */
  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** A file's bytes. */
  public byte[] bytes(Path file) {
    return once(byte[].class, () -> TextFile.bytes(file), file);
  }

  /** The SHA-256 of a file. */
  public String hash(Path file) {
    return once(String.class, () -> Hashes.of(bytes(file)), file);
  }

  public String text(Path file) {
    return TextFile.decode(bytes(file), file);
  }

  public DataTable table(Path file, String... columns) {
    DataTable table =
        once(
            DataTable.class,
            () -> DataTable.read(file, text(file), columns),
            file,
            List.of(columns));
    if (table.rows() == 0) {
      throw table.mistake(0, "there are no rows below this header; give at least one");
    }
    table.passedOver().ifPresent(this::note);
    return table;
  }

  /** The value that {@code make} gave the first time it was asked for with these arguments. */
  public synchronized <T> T once(Class<T> type, Supplier<T> make, Object... arguments) {
    return known.once(type, make, arguments);
  }
}
