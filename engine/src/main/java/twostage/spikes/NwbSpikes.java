package twostage.spikes;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import twostage.InputException;
import twostage.internal.io.Memory;
import twostage.internal.io.Numbers;
import twostage.internal.io.TextFile;

/**
 * The units table of an NWB 2 file: {@code spike_times} holds all units' times, in seconds, and
 * {@code spike_times_index} where each unit's end. The rest of the file, however large, is not
 * read.
 */
final class NwbSpikes {
  private static final long MOST_SPIKES = 100_000_000;

  private NwbSpikes() {}

  static List<SpikeTrain> read(Path file, Optional<SpikeUnit> given) {
    SpikeUnit unit = SpikeUnit.settle(file, Optional.of(SpikeUnit.S), given);
    try (HdfFile nwb = new HdfFile(file)) {
      double[] times =
          unit.toMillis(
              numbers(
                  column(nwb, "units/spike_times")
                      .orElseThrow(
                          () ->
                              new InputException(
                                  "it has no units table with spike times (/units/spike_times)"))));
      double[] ends =
          numbers(
              column(nwb, "units/spike_times_index")
                  .orElseThrow(
                      () -> new InputException("its units table has no spike_times_index")));
      List<?> ids = column(nwb, "units/id").orElse(List.of());
      List<?> ages =
          column(nwb, "units/age")
              .or(
                  () ->
                      column(nwb, "general/subject/age")
                          .map(age -> Collections.nCopies(ends.length, age.get(0))))
              .orElse(List.of());
      List<SpikeTrain> trains = new ArrayList<>();
      for (int k = 0; k < ends.length; k++) {
        double from = k == 0 ? 0 : ends[k - 1];
        if (ends[k] < from
            || ends[k] > times.length
            || (k == ends.length - 1 && ends[k] != times.length)) {
          throw new InputException(
              "spike_times_index[%d] is %s, which does not fit the %d spike times"
                  .formatted(k, Numbers.exact(ends[k]), times.length));
        }
        trains.add(
            new SpikeTrain(
                String.valueOf(k < ids.size() ? ids.get(k) : k),
                k < ages.size() ? String.valueOf(ages.get(k)) : "",
                Arrays.copyOfRange(times, (int) from, (int) ends[k])));
      }
      return trains;
    } catch (InputException e) {
      throw e.at(TextFile.name(file));
    } catch (RuntimeException e) {
      throw new InputException(
          TextFile.name(file) + " is a damaged or unsupported HDF5 file: " + e.getMessage(), e);
    }
  }

  /** A dataset's values. A link, which may lead to another file, is not followed. */
  private static Optional<List<?>> column(HdfFile nwb, String path) {
    Node node = nwb;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    if (!(node instanceof Dataset dataset)) {
      return Optional.empty();
    }
    if (dataset.getSize() > MOST_SPIKES) {
      throw new InputException(
          "%s has %d values; the limit is %d".formatted(path, dataset.getSize(), MOST_SPIKES));
    }
    Memory.require(32.0 * (double) dataset.getSize(), () -> path, "Export fewer units");
    Object data =
        dataset.isEmpty() || dataset.getSize() == 0
            ? new double[0]
            : dataset.isScalar() ? new Object[] {dataset.getData()} : dataset.getData();
    return Optional.of(
        new AbstractList<Object>() {
          @Override
          public Object get(int index) {
            return Array.get(data, index);
          }

          @Override
          public int size() {
            return Array.getLength(data);
          }
        });
  }

  private static double[] numbers(List<?> values) {
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }
}
