package twostage.spikes;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.internal.io.Header;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Spike times in a MAT-file of level 5: a vector, or cell and struct arrays of vectors, however
 * nested.
 */
final class MatlabSpikes {
  /** What is known of the trains in one part of the file. */
  private record Part(String path, String name, String age, Optional<SpikeUnit> unit) {}

  private final Path file;
  private final Optional<SpikeUnit> given;
  private final List<SpikeTrain> trains = new ArrayList<>();

  private MatlabSpikes(Path file, Optional<SpikeUnit> given) {
    this.file = file;
    this.given = given;
  }

  static List<SpikeTrain> read(Path file, Optional<SpikeUnit> given, @Nullable String variable) {
    Map<String, Array> variables = new LinkedHashMap<>();
    byte[] bytes = TextFile.bytes(file);
    try {
      MatFile mat = Mat5.newReader(Sources.wrap(bytes)).readMat();
      mat.getEntries().forEach(entry -> variables.put(entry.getName(), entry.getValue()));
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new InputException(
          TextFile.name(file) + " is a damaged or cut off MATLAB file, or too large for memory", e);
    }
    MatlabSpikes reader = new MatlabSpikes(file, given);
    Part whole = new Part("", "", "", Optional.empty());
    if (variable != null && !variables.containsKey(variable)) {
      throw reader.mistake(
          whole, "there is no variable '%s'; there are %s".formatted(variable, variables.keySet()));
    }
    reader.members(variables, variable, whole);
    return reader.trains;
  }

  /**
   * The file's variables, or one struct's fields: one holds the times, and others may describe
   * them.
   */
  private void members(Map<String, Array> members, @Nullable String chosen, Part outer) {
    String holder = chosen != null ? chosen : holder(members, outer);
    String path = outer.path.isEmpty() ? holder : outer.path + "." + holder;
    Optional<SpikeUnit> unit =
        SpikeUnit.inName(holder)
            .or(() -> SpikeUnit.named(text(members, "units?|timeunits?", "")))
            .or(() -> outer.unit);
    collect(
        Objects.requireNonNull(members.get(holder)),
        new Part(
            path, text(members, "name|label|id|train", ""), text(members, "age", outer.age), unit));
  }

  private String holder(Map<String, Array> members, Part outer) {
    List<String> named = members.keySet().stream().filter(SpikeUnit::isTimeName).toList();
    List<String> possible =
        !named.isEmpty()
            ? named
            : members.entrySet().stream()
                .filter(
                    m ->
                        m.getValue() instanceof Cell
                            || m.getValue() instanceof Struct
                            || (m.getValue() instanceof Matrix numbers
                                && numbers.getNumElements() != 1))
                .map(Map.Entry::getKey)
                .toList();
    if (possible.size() != 1) {
      throw mistake(
          outer,
          "cannot tell which of %s holds the spike times; %s"
              .formatted(
                  possible.isEmpty() ? members.keySet() : possible,
                  outer.path.isEmpty()
                      ? "choose one with --variable"
                      : "call that field, and no other, spike_times"));
    }
    return possible.get(0);
  }

  private static String text(Map<String, Array> members, String names, String otherwise) {
    for (Map.Entry<String, Array> member : members.entrySet()) {
      if (Header.plain(member.getKey()).matches(names) && member.getValue().getNumElements() > 0) {
        if (member.getValue() instanceof Char text && text.getNumRows() == 1) {
          return text.getString();
        }
        if (member.getValue() instanceof Matrix number && number.getNumElements() == 1) {
          return Numbers.exact(number.getDouble(0));
        }
      }
    }
    return otherwise;
  }

  private void collect(Array array, Part part) {
    if (array instanceof Cell cell) {
      for (int k = 0; k < cell.getNumElements(); k++) {
        collect(
            cell.get(k),
            new Part(
                part.path + "{" + (k + 1) + "}",
                part.name.isEmpty() ? "" : part.name + "/" + (k + 1),
                part.age,
                part.unit));
      }
    } else if (array instanceof Struct struct) {
      for (int k = 0; k < struct.getNumElements(); k++) {
        Map<String, Array> fields = new LinkedHashMap<>();
        for (String field : struct.getFieldNames()) {
          fields.put(field, struct.get(field, k));
        }
        members(fields, null, new Part(part.path + "(" + (k + 1) + ")", "", part.age, part.unit));
      }
    } else {
      trains.add(
          new SpikeTrain(
              part.name.isEmpty() ? part.path : part.name, part.age, vector(array, part)));
    }
  }

  private double[] vector(Array array, Part part) {
    if (!(array instanceof Matrix numbers)
        || array instanceof Sparse
        || numbers.isComplex()
        || numbers.isLogical()) {
      throw mistake(part, "it is not a vector of spike times");
    }
    if (numbers.getNumElements() > 0
        && IntStream.of(numbers.getDimensions()).filter(length -> length > 1).count() > 1) {
      throw mistake(
          part,
          "it is a matrix, whose trains could be its rows or its columns; save a cell array of vectors, as num2cell makes");
    }
    double[] times =
        IntStream.range(0, numbers.getNumElements())
            .mapToDouble(numbers::getDouble)
            .filter(t -> !Double.isNaN(t))
            .toArray();
    if (DoubleStream.of(times).anyMatch(Double::isInfinite)) {
      throw mistake(part, "it holds an infinite time");
    }
    return SpikeUnit.settle(file, part.unit, given).toMillis(times);
  }

  private InputException mistake(Part part, String cause) {
    return new InputException(cause).at(part.path).at(TextFile.name(file));
  }
}
