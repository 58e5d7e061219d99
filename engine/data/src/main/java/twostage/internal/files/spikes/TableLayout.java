package twostage.internal.files.spikes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.base.Spelling;
import twostage.internal.files.options.OptionWords;

/** A spike in each row: one column of times, and others that say which train it belongs to. */
public final class TableLayout {
  private static final Pattern NAMING =
      Pattern.compile(
          "(spike|spk)?(age|bird|animal|subject|session|recording|stimulus|condition|channel|cluster|clu|unit|cell|neuron|rendition|trial|sweep|train|name|label|id|gid|sender|node|population)s?(ids?|name|num|number|no|index|idx)?");

  /** Cyrillic or Asian text that is read as Windows-1252 becomes runs of accents and signs. */
  private static final Pattern GARBLED =
      Pattern.compile("[\\u00A1-\\u00FF]{3}|[ƒ‚„†‡ˆ‰‹›˜\\uFFFD].{0,2}[ƒ‚„†‡ˆ‰‹›˜\\uFFFD]");

  private final TrainCollector findings;
  private final TrainPlace place;
  private final Field time;
  private final List<Field> naming = new ArrayList<>();
  private final List<Field.Codes> codes = new ArrayList<>();

  /** Each row's train, and each train's first row. */
  private final int[] trainOf;

  private List<Integer> firstRows = List.of(0);

  private TableLayout(TrainCollector findings, TrainPlace place, Field time) {
    this.findings = findings;
    this.place = place;
    this.time = time;
    trainOf = new int[time.grid().rows()];
  }

  /** Whether a column of this name is known to name trains. */
  public static boolean isNaming(String name) {
    return NAMING.matcher(Spelling.plain(name)).matches();
  }

  /** Reads the trains, with every one of the other columns accounted for. */
  public static void read(
      Field time, List<Field> others, TrainPlace place, TrainCollector findings) {
    if (time.grid().rows() == 0) {
      return;
    }
    TableLayout table = new TableLayout(findings, place, time);
    Optional<List<String>> given = findings.request("train-columns").list("train-columns");
    given
        .map(
            names ->
                names.stream()
                    .filter(name -> !name.equals("none"))
                    .map(name -> table.find(others, name)))
        .orElseGet(
            () ->
                others.stream()
                    .filter(
                        field ->
                            field.hasName()
                                ? isNaming(field.name()) && !table.numbersSpikes(field)
                                : field.isLabels()))
        .forEach(table::divideBy);
    List<Field> left = others.stream().filter(field -> !table.naming.contains(field)).toList();
    List<int[]> trains = table.rowsOfTrains();
    if (!left.isEmpty()
        && trains.stream().allMatch(rows -> Shapes.isRegular(table.times(rows)))
        && table.readAsBins(trains, left, given.isPresent())) {
      return;
    }
    if (given.isEmpty()) {
      table.refuseHiddenNames(left, trains);
    }
    findings.note(
        "times from "
            + table.called(time)
            + (table.naming.isEmpty()
                ? ""
                : ", trains by "
                    + table.naming.stream()
                        .map(table::called)
                        .collect(Collectors.joining(" and "))));
    if (!left.isEmpty()) {
      findings.note(
          "passed over: "
              + Spelling.brief(left.stream().map(table::called).collect(Collectors.joining(", "))));
    }
    trains.forEach(
        rows ->
            table
                .placeOf(rows[0])
                .add(
                    table.times(rows),
                    time.unit(),
                    findings,
                    cause -> time.grid().mistake(rows[0], cause)));
  }

  /** An id that differs in every row is that of the spike. */
  private boolean numbersSpikes(Field field) {
    return Spelling.plain(field.name()).matches("(spike|spk)?ids?")
        && trainOf.length > 2
        && field.codes(trainOf.length - 1).isEmpty();
  }

  private String called(Field field) {
    return field.hasName() ? field.name() : "column " + field.name();
  }

  private Field find(List<Field> fields, String name) {
    return fields.stream()
        .filter(
            field -> field.hasName() && Spelling.plain(field.name()).equals(Spelling.plain(name)))
        .findFirst()
        .or(() -> fields.stream().filter(field -> field.isCalled(name)).findFirst())
        .orElseThrow(
            () ->
                time.grid()
                    .mistake(
                        -1,
                        "--train-columns names '%s', and beside the times there %s"
                            .formatted(
                                name,
                                fields.isEmpty() ? "is nothing" : "are " + names(fields, ", "))));
  }

  private static String names(List<Field> fields, String between) {
    return fields.stream().map(Field::name).collect(Collectors.joining(between));
  }

  private void divideBy(Field field) {
    Field.Codes own = field.codes(Integer.MAX_VALUE).orElseThrow();
    Map<Long, Integer> trains = new HashMap<>();
    List<Integer> firsts = new ArrayList<>();
    for (int row = 0; row < trainOf.length; row++) {
      trainOf[row] =
          trains.computeIfAbsent(
              (long) trainOf[row] * own.labels().size() + own.rows()[row], key -> trains.size());
      if (trainOf[row] == firsts.size()) {
        firsts.add(row);
        refuseOddName(field, row, own.labels().get(own.rows()[row]));
      }
    }
    naming.add(field);
    codes.add(own);
    firstRows = firsts;
  }

  private void refuseOddName(Field field, int row, String name) {
    if (name.isEmpty()) {
      throw field.grid().mistake(row, called(field) + " is empty; fill it in on every row");
    }
    if (GARBLED.matcher(name).find()) {
      throw field
          .grid()
          .mistake(
              row,
              "the name '"
                  + name
                  + "' seems to be in a code page other than Windows-1252; save the file as UTF-8");
    }
    if (row > 0 && row == trainOf.length - 1 && name.matches("(?i)total|sum|mean|average")) {
      throw field
          .grid()
          .mistake(
              row, "the last row, '" + name + "', looks like a summary and not a spike; remove it");
    }
  }

  /** A column whose values repeat, and that would divide a train further, may well name trains. */
  private void refuseHiddenNames(List<Field> left, List<int[]> trains) {
    List<Field> doubtful =
        left.stream()
            .filter(
                field ->
                    field
                        .codes(2 * trainOf.length / 3)
                        .filter(
                            own ->
                                IntStream.range(0, trainOf.length)
                                    .anyMatch(
                                        row ->
                                            own.rows()[row]
                                                != own.rows()[firstRows.get(trainOf[row])]))
                        // Measurements repeat too, once they are rounded, but not this often.
                        .filter(
                            own ->
                                10L * own.labels().size() <= trainOf.length
                                    || field
                                        .values()
                                        .allMatch(v -> Double.isNaN(v) || v == Math.rint(v)))
                        .isPresent())
            .toList();
    if (!doubtful.isEmpty()) {
      throw time.grid()
          .mistake(
              -1,
              "%s seems to name trains, or it may only describe spikes. For a train for each of its values, give --train-columns %s; to pass it over, give --train-columns %s"
                  .formatted(
                      doubtful.stream().map(this::called).collect(Collectors.joining(" and ")),
                      OptionWords.quoted(
                          names(Stream.concat(doubtful.stream(), naming.stream()).toList(), ",")),
                      (naming.isEmpty() ? "none" : OptionWords.quoted(names(naming, ",")))
                          + (trains.stream().anyMatch(rows -> Shapes.fallsBack(times(rows)))
                              ? " --layout table"
                              : "")));
    }
  }

  /** Beside a time axis, the other columns are counts of spikes, or no spikes at all. */
  private boolean readAsBins(List<int[]> trains, List<Field> left, boolean settled) {
    List<Field> counts = left.stream().filter(field -> Shapes.isCounts(field.values())).toList();
    if (settled || findings.layout() == ReadingOptions.Layout.TABLE) {
      return false;
    }
    if (counts.size() < left.size()) {
      throw time.grid()
          .mistake(
              -1,
              "%s is a regular time axis, and %s a signal and not 0/1 bins. If its values are spike times after all, give --layout table"
                  .formatted(
                      called(time),
                      Spelling.brief(
                          left.stream()
                              .filter(field -> !counts.contains(field))
                              .map(this::called)
                              .collect(Collectors.joining(", ")))));
    }
    findings.note("0/1 bins in " + Spelling.brief(names(counts, ", ")) + " along " + called(time));
    for (int[] rows : trains) {
      for (Field field : counts) {
        TrainPlace own = placeOf(rows[0]);
        RasterLayout.alongAxis(
            times(rows),
            time.unit(),
            k -> field.grid().value(rows[k], field.column()),
            counts.size() > 1 ? own.within(field.name()) : own,
            findings);
      }
    }
    return true;
  }

  private List<int[]> rowsOfTrains() {
    int[] sizes = new int[firstRows.size()];
    IntStream.of(trainOf).forEach(train -> sizes[train]++);
    List<int[]> trains = IntStream.of(sizes).mapToObj(int[]::new).toList();
    for (int row = trainOf.length - 1; row >= 0; row--) {
      trains.get(trainOf[row])[--sizes[trainOf[row]]] = row;
    }
    return trains;
  }

  private double[] times(int[] rows) {
    return IntStream.of(rows).mapToDouble(row -> time.grid().time(row, time.column())).toArray();
  }

  private TrainPlace placeOf(int row) {
    TrainPlace own = place;
    for (int k = 0; k < naming.size(); k++) {
      own =
          own.within(
              Spelling.plain(naming.get(k).name()),
              codes.get(k).labels().get(codes.get(k).rows()[row]));
    }
    return own;
  }
}
