package twostage.internal.files.spikes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.Spelling;
import twostage.internal.files.TimeUnits;
import twostage.internal.files.options.OptionWords;

/** Finds the one layout that accounts for all of a grid, and refuses where two do. */
public final class Layouts {
  private final Grid grid;
  private final TrainPlace place;
  private final TrainCollector findings;
  private final ReadingOptions.Layout layout;

  public Layouts(Grid grid, TrainPlace place, TrainCollector findings) {
    this.grid = grid;
    this.place = place;
    this.findings = findings;
    layout = findings.layout();
  }

  private boolean tableIsAsked() {
    return layout == ReadingOptions.Layout.TABLE
        || layout == ReadingOptions.Layout.END_TO_END
        || Stream.of("time-column", "train-columns")
            .anyMatch(findings.request().options()::containsKey);
  }

  /** Reads a grid whose columns have names. Those without one are the row index of pandas and R. */
  public void withHeader(List<Field> all) {
    refuseSteps(all);
    // pandas' explode leaves the train's number as the index.
    boolean indexNamesTrains =
        all.stream().noneMatch(field -> TableLayout.isNaming(field.name()))
            && all.stream().anyMatch(field -> TimeUnits.isTimeName(field.name()))
            && all.get(0).name().matches("|Unnamed: 0")
            && Shapes.rises(all.get(0).values().toArray())
            && all.get(0).isLabels();
    List<Field> fields =
        all.stream()
            .filter(
                field ->
                    indexNamesTrains
                        || !field.name().matches("|Unnamed: 0")
                        || (field.column() > 0 && field.values().anyMatch(v -> !Double.isNaN(v))))
            .map(
                field ->
                    field.name().isEmpty()
                        ? new Field(
                            Integer.toString(field.column() + 1),
                            grid,
                            field.column(),
                            field.unit())
                        : field)
            .toList();
    int first = fields.get(0).column();
    List<Field> timed =
        fields.stream()
            .filter(field -> TimeUnits.isTimeName(field.name()) && !Shapes.isCounts(field.values()))
            .toList();
    if (layout == ReadingOptions.Layout.ROWS || layout == ReadingOptions.Layout.NAMED_ROWS) {
      rows(
          layout == ReadingOptions.Layout.ROWS ? first : first + 1,
          fields.get(fields.size() - 1).unit());
    } else if (timed.isEmpty() && !tableIsAsked() && RasterLayout.fits(grid, first)) {
      RasterLayout.read(grid, first, place, findings);
    } else if (layout == ReadingOptions.Layout.COLUMNS
        || (timed.isEmpty() && !tableIsAsked() && isTrainPerColumn(fields))) {
      new ListLayout(grid, first, false)
          .read(
              k -> place.within(all.get(first + k).name()),
              k -> all.get(first + k).unit(),
              findings);
    } else {
      // Whatever it is called, the time is the one column that is left when the others name trains.
      List<Field> possible =
          !timed.isEmpty()
              ? timed
              : fields.stream().filter(field -> !TableLayout.isNaming(field.name())).toList();
      Field time =
          chosen(fields)
              .orElseGet(
                  () -> {
                    if (possible.size() == 1
                        && (!timed.isEmpty()
                            || findings.request().options().containsKey("train-columns"))) {
                      return possible.get(0);
                    }
                    throw grid.mistake(
                        -1,
                        "this looks like a header, but of %s %s. If a row is one spike, give its time, as in --time-column %s; if each column is a train, give --layout columns"
                            .formatted(
                                Spelling.brief(
                                    fields.stream()
                                        .map(Field::name)
                                        .collect(Collectors.joining(", "))),
                                timed.isEmpty()
                                    ? "none is called time_ms, time_s or time"
                                    : "several could be the time",
                                OptionWords.quoted(
                                    (possible.isEmpty() ? fields : possible)
                                        .stream()
                                            .min(Comparator.comparing(Field::isLabels))
                                            .orElseThrow()
                                            .name())));
                  });
      table(time, fields);
    }
  }

  /**
   * With time_in_steps, NEST writes a sender, a whole number of steps, and an offset of less than a
   * step.
   */
  private void refuseSteps(List<Field> fields) {
    if (fields.size() == 3
        && grid.rows() > 2
        && findings.request().get("sample-rate").isEmpty()
        && fields.get(0).values().allMatch(v -> v == Math.rint(v))
        && fields.get(1).values().allMatch(v -> v == Math.rint(v))
        && fields.get(2).values().allMatch(v -> v >= 0 && v < 1)
        && (fields.get(2).hasName()
            ? Spelling.plain(fields.get(2).name()).matches("(time)?offsets?")
            : !tableIsAsked() && fields.get(1).values().max().orElse(0) > grid.rows())) {
      throw grid.mistake(
          0,
          "the times may be in steps, with an offset in the third column, as NEST writes them. For steps of 0.1 ms, give --sample-rate 10000 --time-column 2 --train-columns 1 in place of a unit; if they are no steps, name the columns with --time-column and --train-columns");
    }
  }

  /** Names that differ only in a number, or rising columns of unequal length. */
  private boolean isTrainPerColumn(List<Field> fields) {
    ListLayout columns = new ListLayout(grid, fields.get(0).column(), false);
    return fields.stream().noneMatch(Field::isLabels)
        && (fields.stream()
                    .map(field -> field.name().replaceAll("\\d+|(?<=[\\d_ ])\\p{L}$", ""))
                    .distinct()
                    .count()
                == 1
            || (columns.fits()
                && IntStream.range(0, columns.trains()).map(columns::length).distinct().count()
                    > 1));
  }

  private Optional<Field> chosen(List<Field> fields) {
    return findings
        .request("time-column")
        .get("time-column")
        .map(
            name ->
                fields.stream()
                    .filter(field -> field.isCalled(name))
                    .min(Comparator.comparing(field -> !field.name().equals(name)))
                    .orElseThrow(
                        () ->
                            grid.mistake(
                                -1,
                                "there is no column '%s'; there are %s"
                                    .formatted(
                                        name,
                                        Spelling.brief(
                                            fields.stream()
                                                .map(Field::name)
                                                .collect(Collectors.joining(", ")))))));
  }

  private void table(Field time, List<Field> fields) {
    TableLayout.read(
        time, fields.stream().filter(field -> !field.equals(time)).toList(), place, findings);
  }

  private void rows(int first, Optional<Double> unit) {
    if (RasterLayout.fits(grid, first)) {
      RasterLayout.read(grid, first, place, findings);
    } else {
      new ListLayout(grid, first, true)
          .read(
              row -> place.within(first > 0 ? grid.text(row, first - 1) : Integer.toString(row)),
              row -> unit,
              findings);
    }
  }

  /**
   * Reads bare cells.
   *
   * @param first 1 if the first column is known to be a row index
   * @param isText whether they are lines of text, for which a train in each row is the documented
   *     layout
   */
  public void withoutHeader(int first, Optional<Double> unit, boolean isText) {
    List<Field> fields = Field.numbered(grid, first, unit);
    refuseSteps(fields);
    ListLayout columns = new ListLayout(grid, first, false);
    boolean named =
        first == 0
            && IntStream.range(0, grid.rows())
                .allMatch(row -> Double.isNaN(grid.value(row, 0)) && !grid.isGap(row, 0))
            && fields.size() > 1;
    if (!tableIsAsked() && RasterLayout.fits(grid, named ? 1 : first)) {
      RasterLayout.read(grid, named ? 1 : first, place, findings);
    } else if (layout == ReadingOptions.Layout.ROWS || layout == ReadingOptions.Layout.NAMED_ROWS) {
      rows(layout == ReadingOptions.Layout.NAMED_ROWS || named ? first + 1 : first, unit);
    } else if (layout == ReadingOptions.Layout.COLUMNS || (fields.size() == 1 && !tableIsAsked())) {
      columns.read(
          k -> fields.size() == 1 ? place : place.within(Integer.toString(k)), k -> unit, findings);
    } else if (!readAsTableOnItsSide(named ? 1 : first, named, unit) && !readAsTable(fields)) {
      lists(named ? 1 : first, first == 0 && isText, unit);
    }
  }

  /**
   * A few long rows, of which one has the times, and the others name trains as no train of times
   * could.
   */
  private boolean readAsTableOnItsSide(int first, boolean named, Optional<Double> unit) {
    Grid side = new Transposed(grid, first);
    if (grid.rows() < 2
        || grid.rows() > 8
        || side.rows() <= grid.rows()
        || IntStream.range(0, grid.rows()).anyMatch(row -> grid.width(row) != grid.width(0))) {
      return false;
    }
    List<Field> fields =
        IntStream.range(0, grid.rows())
            .mapToObj(
                row ->
                    named
                        ? new Field(
                            grid.text(row, 0),
                            side,
                            row,
                            TimeUnits.inName(grid.text(row, 0)).or(() -> unit))
                        : new Field(Integer.toString(row + 1), side, row, unit))
            .toList();
    List<Field> labels =
        fields.stream()
            .filter(field -> field.isLabels() && !Shapes.isPaddedTrain(field.values().toArray()))
            .toList();
    List<Field> others = fields.stream().filter(field -> !labels.contains(field)).toList();
    if (labels.isEmpty() || (others.isEmpty() && !tableIsAsked())) {
      return false;
    }
    Optional<Field> time =
        chosen(fields).or(() -> others.size() == 1 ? Optional.of(others.get(0)) : Optional.empty());
    if (time.isEmpty()) {
      throw grid.mistake(
          labels.get(0).column(),
          "this row seems to name the train of each spike. If so, say which row has the times, as in --time-column %s; if each row is a train, give --layout rows"
              .formatted(OptionWords.quoted((others.isEmpty() ? fields : others).get(0).name())));
    }
    findings.note("its rows taken as columns");
    table(time.get(), fields);
    return true;
  }

  /** All its columns but one are whole numbers that repeat, or the user says which is the time. */
  private boolean readAsTable(List<Field> fields) {
    Optional<Field> given = chosen(fields);
    boolean full =
        grid.rows() > 2
            && fields.size() <= 8
            && IntStream.range(0, grid.rows()).allMatch(row -> grid.width(row) == grid.width(0));
    if (given.isEmpty() && !full && !tableIsAsked()) {
      return false;
    }
    List<Field> labels =
        given.isPresent() || fields.size() == 1
            ? List.of()
            : fields.stream().filter(Field::isLabels).toList();
    List<Field> others = fields.stream().filter(field -> !labels.contains(field)).toList();
    if (given.isPresent()
        || (others.size() == 1 && others.get(0).values().anyMatch(v -> !Double.isNaN(v)))) {
      table(given.orElseGet(() -> others.get(0)), fields);
      return true;
    }
    if (tableIsAsked() || labels.stream().anyMatch(field -> field.codes(1).isEmpty())) {
      List<Field> possible =
          (others.isEmpty() ? fields : others)
              .stream().filter(field -> field.values().noneMatch(Double::isNaN)).toList();
      throw grid.mistake(
          0,
          "a header is needed, since a row could be one spike with its train, or a train. For a spike, say which is its time with %s; for a train, give --layout rows"
              .formatted(
                  possible.stream()
                      .map(field -> "--time-column " + field.name())
                      .collect(Collectors.joining(" or "))));
    }
    return false;
  }

  private void lists(int first, boolean rowsAreUsual, Optional<Double> unit) {
    ListLayout rows = new ListLayout(grid, first, true);
    ListLayout columns = new ListLayout(grid, first, false);
    int width = columns.trains();
    boolean isNamed = first > 0 && rowsAreUsual;
    if (!isNamed && grid.rows() > 1 && width == 2) {
      throw grid.mistake(
          0,
          "a row could be a train and a time, or two spikes. If the time is first, give --time-column %d, and if second --time-column %d; if each column is a train, give --layout columns, and if each row, --layout rows"
              .formatted(first + 1, first + 2));
    }
    if (!isNamed && first == 0 && startsWithNumbers()) {
      throw grid.mistake(
          0,
          "the first field of each row may be a name, or a spike. For a name, give --layout named-rows; for a spike, give --layout rows");
    }
    boolean down = !isNamed && grid.rows() > 1 && columns.fits();
    // A few long rows have rising columns by chance.
    if (down && rows.fits() && (!rowsAreUsual || grid.rows() > Math.min(3, width))) {
      throw grid.mistake(
          0,
          "rows and columns both rise, so the trains could be its rows or its columns. For %d trains, give --layout rows; for %d trains, give --layout columns"
              .formatted(grid.rows(), width));
    }
    if (down && !rows.fits()) {
      columns.read(k -> place.within(Integer.toString(k)), k -> unit, findings);
    } else {
      rows(first, unit);
    }
  }

  /**
   * Whether the rows start with their number, their count of spikes, or other whole numbers among
   * decimals.
   */
  private boolean startsWithNumbers() {
    double[] firsts =
        IntStream.range(0, grid.rows()).mapToDouble(row -> grid.value(row, 0)).toArray();
    if (firsts.length < 2
        || !DoubleStream.of(firsts).allMatch(v -> v >= 0 && v == Math.rint(v))
        || DoubleStream.of(firsts).allMatch(v -> v == 0)) {
      return false;
    }
    double[] rest =
        IntStream.range(0, grid.rows())
            .boxed()
            .flatMapToDouble(
                row -> IntStream.range(1, grid.width(row)).mapToDouble(c -> grid.value(row, c)))
            .limit(10_000)
            .toArray();
    return IntStream.range(1, firsts.length).allMatch(k -> firsts[k] == firsts[k - 1] + 1)
        || IntStream.range(0, firsts.length).allMatch(row -> firsts[row] == grid.width(row) - 1)
        || 2 * DoubleStream.of(rest).filter(v -> v != Math.rint(v)).count() > rest.length;
  }
}
