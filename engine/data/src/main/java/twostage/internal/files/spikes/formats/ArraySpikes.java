package twostage.internal.files.spikes.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.arrays.ArrayFiles;
import twostage.internal.files.arrays.Value;
import twostage.internal.files.spikes.Field;
import twostage.internal.files.spikes.Layouts;
import twostage.internal.files.spikes.RasterLayout;
import twostage.internal.files.spikes.Shapes;
import twostage.internal.files.spikes.TableLayout;
import twostage.internal.files.spikes.TrainCollector;
import twostage.internal.files.spikes.TrainPlace;

/** Spikes in a MATLAB or NumPy file: vectors and matrices, in cells and structs however nested. */
final class ArraySpikes implements SpikeFormat {
  /**
   * What is known of one part of the file.
   *
   * @param name what the file calls its trains, if anything
   * @param chosen the rest of the path that --variable gives
   */
  private record Part(
      String path,
      String name,
      String age,
      Optional<Double> unit,
      List<String> chosen,
      TrainCollector findings) {
    Part element(String suffix, String ownName) {
      return new Part(path + suffix, ownName, age, unit, chosen, findings);
    }

    TrainPlace place() {
      return new TrainPlace(name.isEmpty() ? path : name, Map.of("age", age));
    }

    /** The same for every element of a cell or struct array. */
    String variable() {
      return path.replaceAll("[({]\\d+[)}]", "");
    }

    String where() {
      return TextFile.name(findings.file()) + (path.isEmpty() ? "" : ": " + path);
    }

    InputException mistake(String cause) {
      return new InputException(cause).at(where());
    }
  }

  @Override
  public void read(Path file, TrainCollector findings) {
    List<String> chosen =
        findings
            .request("variable")
            .get("variable")
            .map(path -> List.of(path.split("\\.", -1)))
            .orElse(List.of());
    ArrayFiles.with(
        file,
        variables -> members(variables, new Part("", "", "", Optional.empty(), chosen, findings)));
  }

  /**
   * The file's variables, or one struct's fields: one holds the times, and others may describe
   * them.
   */
  private static void members(Map<String, Value> members, Part outer) {
    String holder = holder(members, outer);
    Part part =
        new Part(
            outer.path.isEmpty() ? holder : outer.path + "." + holder,
            text(members, "name|label|id|train", ""),
            text(members, "age", outer.age),
            TimeUnits.inName(holder)
                .or(() -> TimeUnits.named(text(members, "units?|timeunits?", "")))
                .or(() -> outer.unit),
            outer.chosen.stream().skip(1).toList(),
            outer.findings);
    Map<String, Value> others = new LinkedHashMap<>(members);
    Value times = Objects.requireNonNull(others.remove(holder));
    collect(times, others, part);
    // Those that run parallel to the times are accounted for with them.
    boolean canHaveParallels = times instanceof Value.Numbers numbers && numbers.isVector();
    List<String> unread =
        others.keySet().stream()
            .filter(
                name -> {
                  Value other = Objects.requireNonNull(others.get(name));
                  return !(other instanceof Value.Text)
                      && (other.size() > 1
                          || other instanceof Value.Structs
                          || other instanceof Value.Cells)
                      && !(canHaveParallels && other.size() == times.size())
                      && !outer.findings.mentions(name);
                })
            .toList();
    if (!unread.isEmpty()) {
      outer.findings.note("not read: " + Spelling.brief(String.join(", ", unread)));
    }
  }

  private static String holder(Map<String, Value> members, Part outer) {
    Optional<String> given =
        outer.chosen.stream()
            .findFirst()
            .or(() -> outer.findings.request().get("time-column").filter(members::containsKey));
    if (given.isPresent()) {
      if (!members.containsKey(given.get())) {
        throw outer.mistake(
            "there is no variable '%s'; there are %s".formatted(given.get(), members.keySet()));
      }
      outer.findings.request(outer.chosen.isEmpty() ? "time-column" : "variable");
      return given.get();
    }
    Predicate<String> holds =
        name ->
            members.get(name) instanceof Value.Numbers numbers
                ? numbers.size() != 1
                : members.get(name) instanceof Value.Structs
                    || (members.get(name) instanceof Value.Cells cells && !cells.isTexts());
    List<String> arrays = members.keySet().stream().filter(holds).toList();
    List<String> named =
        members.keySet().stream()
            .filter(
                name -> TimeUnits.isTimeName(name) && !(members.get(name) instanceof Value.Text))
            .toList();
    // A time axis is never the spikes while anything else could be.
    List<String> possible =
        Stream.of(
                named.stream().filter(name -> !isAxis(members.get(name))).toList(),
                arrays.stream()
                    .filter(
                        name ->
                            !isAxis(members.get(name))
                                && !(members.get(name) instanceof Value.Numbers
                                    && TableLayout.isNaming(name)))
                    .toList(),
                named,
                arrays)
            .filter(list -> !list.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (possible.size() != 1) {
      Collection<String> all = possible.isEmpty() ? members.keySet() : possible;
      throw outer.mistake(
          "cannot tell which of %s holds the spike times; choose one, as in --variable %s%s"
              .formatted(
                  Spelling.brief(all.toString()),
                  outer.path.isEmpty() ? "" : outer.variable() + ".",
                  all.stream().findFirst().orElse("NAME")));
    }
    return possible.get(0);
  }

  private static boolean isAxis(@Nullable Value value) {
    return value instanceof Value.Numbers numbers
        && numbers.isVector()
        && Shapes.isRegular(numbers.values().get());
  }

  private static String text(Map<String, Value> members, String names, String otherwise) {
    return members.entrySet().stream()
        .filter(member -> Spelling.plain(member.getKey()).matches(names))
        .map(Map.Entry::getValue)
        .map(
            value ->
                value instanceof Value.Text text
                    ? text.text()
                    : value instanceof Value.Numbers number && number.size() == 1
                        ? Numbers.exact(number.values().get()[0])
                        : "")
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(otherwise);
  }

  /** {@code beside} are the variables that may run parallel to it. */
  private static void collect(Value value, Map<String, Value> beside, Part part) {
    if (value instanceof Value.Cells cells) {
      for (int k = 0; k < cells.size(); k++) {
        Map<String, Value> own = new LinkedHashMap<>();
        for (Map.Entry<String, Value> other : beside.entrySet()) {
          if (other.getValue() instanceof Value.Cells parallel && parallel.size() == cells.size()) {
            own.put(other.getKey(), parallel.items().get(k));
          } else if (isAxis(other.getValue())) {
            own.put(other.getKey(), other.getValue());
          }
        }
        collect(
            cells.items().get(k),
            own,
            part.element(
                "{" + (k + 1) + "}", part.name.isEmpty() ? "" : part.name + "/" + (k + 1)));
      }
    } else if (value instanceof Value.Structs structs) {
      for (int k = 0; k < structs.size(); k++) {
        members(structs.items().get(k), part.element("(" + (k + 1) + ")", ""));
      }
    } else if (value instanceof Value.Numbers numbers
        && part.chosen.isEmpty()
        && numbers.shape().stream().filter(length -> length > 1).count() <= 2) {
      numbers(numbers, beside, part);
    } else {
      throw part.mistake(
          part.chosen.isEmpty()
              ? "it is not a vector or matrix of spike times"
              : "it has no field '" + part.chosen.get(0) + "'");
    }
  }

  private static void numbers(Value.Numbers numbers, Map<String, Value> beside, Part part) {
    TrainCollector findings = part.findings;
    double[] values = numbers.values().get();
    int rows =
        numbers.isVector()
            ? values.length
            : numbers.shape().stream().filter(length -> length > 1).findFirst().orElseThrow();
    MatrixCells grid = MatrixCells.of(rows, values, part.where());
    boolean binned = RasterLayout.fits(grid, 0);
    if (!numbers.isVector() || binned) {
      findings.note("the variable " + part.variable());
      if (!binned || !alongAxis(grid, beside, part)) {
        new Layouts(grid, part.place(), findings).withoutHeader(0, part.unit, false);
      }
      return;
    }
    int[] kept = IntStream.range(0, values.length).filter(k -> !Double.isNaN(values[k])).toArray();
    if (kept.length == 0) {
      findings.add(
          part.place().name(), part.place().labels(), new double[0], findings.millis(part.unit));
      return;
    }
    List<Field> others = new ArrayList<>();
    beside.forEach(
        (name, other) -> {
          if (other.size() == values.length
              && values.length > 1
              && other instanceof Value.Numbers parallel
              && parallel.isVector()) {
            double[] own = parallel.values().get();
            others.add(
                MatrixCells.field(
                    name,
                    IntStream.of(kept).mapToDouble(k -> own[k]).toArray(),
                    Optional.empty(),
                    part.where()));
          } else if (other.size() == values.length
              && other instanceof Value.Cells cells
              && cells.isTexts()) {
            others.add(
                new Field(
                    name,
                    new MatrixCells(
                        kept.length,
                        1,
                        k -> Double.NaN,
                        k -> ((Value.Text) cells.items().get(kept[k])).text(),
                        part.where()),
                    0,
                    Optional.empty()));
          }
        });
    TableLayout.read(
        MatrixCells.field(
            part.variable(),
            IntStream.of(kept).mapToDouble(k -> values[k]).toArray(),
            part.unit,
            part.where()),
        others,
        part.place(),
        findings);
  }

  /** Reads a raster that has a time axis beside it, as long as one of its sides. */
  private static boolean alongAxis(MatrixCells raster, Map<String, Value> beside, Part part) {
    List<Map.Entry<String, Value>> axes =
        beside.entrySet().stream()
            .filter(
                other ->
                    Spelling.plain(other.getKey())
                            .matches("(t|tt|.*time.*|t?(bin|edge|axis|vec).*|t[mu]?s)")
                        && isAxis(other.getValue())
                        && List.of(raster.rows(), raster.columns())
                            .contains(other.getValue().size()))
            .toList();
    if (axes.size() != 1 || raster.rows() == raster.columns()) {
      return false;
    }
    double[] axis = ((Value.Numbers) axes.get(0).getValue()).values().get();
    boolean across = axis.length == raster.columns();
    int trains = across ? raster.rows() : raster.columns();
    part.findings.note("0/1 bins along the time axis " + axes.get(0).getKey());
    for (int k = 0; k < trains; k++) {
      int train = k;
      RasterLayout.alongAxis(
          axis,
          TimeUnits.inName(axes.get(0).getKey()).or(() -> part.unit),
          bin -> across ? raster.value(train, bin) : raster.value(bin, train),
          trains == 1 ? part.place() : part.place().within(Integer.toString(k)),
          part.findings);
    }
    return true;
  }
}
