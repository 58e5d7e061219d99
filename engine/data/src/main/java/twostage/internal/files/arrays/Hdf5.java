package twostage.internal.files.arrays;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.OutputFiles;
import twostage.base.TextFile;

/** Reads HDF5 files. A link, which may lead to another file, is never followed. */
public final class Hdf5 {
  static final long MOST_VALUES = 100_000_000;

  private static final long MARK = 0x894844460D0A1A0AL;

  private Hdf5() {}

  /** Whether a file is HDF5, whose mark may follow a block of the user's of 512, 1024, … bytes. */
  public static boolean holds(Path file) {
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      for (long at = 0; at + Long.BYTES <= in.length(); at = Math.max(512, 2 * at)) {
        in.seek(at);
        if (in.readLong() == MARK) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw new InputException(
          "cannot read " + TextFile.name(file) + ": " + OutputFiles.reason(e), e);
    }
  }

  /** Opens a file for some work, and puts its name before any mistake. */
  public static void with(Path file, Consumer<Group> work) {
    String name = TextFile.name(file);
    try (HdfFile root = new HdfFile(file)) {
      work.accept(root);
    } catch (InputException e) {
      throw String.valueOf(e.getMessage()).startsWith(name) ? e : e.at(name);
    } catch (RuntimeException e) {
      if (ExceptionUtils.getRootCause(e) instanceof UnsupportedHdfException unsupported) {
        throw new InputException(
            "%s uses a part of HDF5 that is newer than our reader, or otherwise unknown to it (%s). Save it again without libver='latest', or without compression"
                .formatted(name, unsupported.getMessage()),
            e);
      }
      throw new InputException(
          name + " is a damaged or unsupported HDF5 file: " + e.getMessage(), e);
    }
  }

  /** What is at a path such as units/id. */
  public static Optional<Node> child(Group group, String path) {
    Node node = group;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group parent ? parent.getChildren().get(name) : null;
    }
    return Optional.ofNullable(node).filter(found -> !found.isLink());
  }

  /** An attribute as text; "" if there is none. */
  public static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object data = attribute == null || attribute.isEmpty() ? "" : attribute.getData();
    return String.valueOf(data.getClass().isArray() ? Array.get(data, 0) : data);
  }

  /** The numbers at a path, in the order in which they are stored. */
  public static double[] numbers(Group group, String path) {
    if (child(group, path).orElse(null) instanceof Dataset dataset) {
      return numbers(dataset);
    }
    throw new InputException("it has no " + group.getPath() + path);
  }

  static double[] numbers(Dataset dataset) {
    Object data = flat(dataset);
    return data instanceof double[] doubles
        ? doubles
        : IntStream.range(0, Array.getLength(data))
            .mapToDouble(k -> ((Number) Array.get(data, k)).doubleValue())
            .toArray();
  }

  /** The values at a path as text; none if it has no dataset. */
  public static List<String> texts(Group group, String path) {
    Object data =
        child(group, path).orElse(null) instanceof Dataset dataset ? flat(dataset) : new double[0];
    return IntStream.range(0, Array.getLength(data))
        .mapToObj(k -> String.valueOf(Array.get(data, k)))
        .toList();
  }

  private static Object flat(Dataset dataset) {
    if (dataset.getSize() > MOST_VALUES) {
      throw new InputException(
          "%s has %d values; the limit is %d"
              .formatted(dataset.getPath(), dataset.getSize(), MOST_VALUES));
    }
    Memory.require(32.0 * (double) dataset.getSize(), dataset::getPath, "Export fewer units");
    return dataset.isEmpty() || dataset.getSize() == 0
        ? new double[0]
        : dataset.isScalar() ? new Object[] {dataset.getData()} : dataset.getDataFlat();
  }
}
