package twostage.internal.files.logs;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.internal.files.DataTable;
import twostage.internal.files.DecimalMarks;
import twostage.internal.files.Header;
import twostage.internal.files.workbooks.Workbook;

/**
 * A table with a row for each rendition: its time, its pitch, and perhaps its syllable, its bird
 * and whether noise played.
 */
public final class LogFile {
  private static final Set<String> MISSING =
      Set.of(
          "", "nan", "na", "n/a", "#n/a", "null", "none", "-", "–", "—", "?", "<missing>", "<na>");

  /** What a spreadsheet shows where a formula failed, such as #DIV/0!, or #NV in German. */
  private static final Pattern FAILED = Pattern.compile("#(\\D\\S*[!?]|NV)");

  public final DataTable table;

  /**
   * Days since 1970, with the time of day as a fraction. Where a syllable has only dates on some
   * day, its rows are spread evenly over that day.
   */
  public final double[] times;

  /** The rows that were spread so, and those that repeat an earlier one. */
  public final BitSet spread = new BitSet();

  public final BitSet repeats;

  /** In Hz, and 1 or 0. Both are NaN where they are missing. */
  public final double[] pitches;

  public final double[] hits;
  public final List<String> syllables;
  public final List<String> birds;

  /** The plain names of the columns that were read, and of those among them that hold names. */
  public final Set<String> used;

  public final List<String> naming;

  /** For each name that was taken for another, what to tell the user. */
  public final Set<String> renamed = new TreeSet<>();

  final LogOptions options;
  private final Moment[] moments;

  /** Why its dates must not be set beside another table's, if there is a reason. */
  final @Nullable InputException doubt;

  /**
   * Reads one file, or several. Among several, a file without a column of birds is of one bird that
   * has the file's name.
   */
  public static LogFile read(List<Path> files, LogOptions options) {
    List<LogFile> parts =
        files.stream()
            .map(file -> new LogFile(file, Workbook.textOf(file, options.sheet), options))
            .toList();
    return parts.size() == 1 ? parts.get(0) : new LogFile(parts, files);
  }

  /** The bird's name that a file's name gives. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  private LogFile(List<LogFile> parts, List<Path> files) {
    options = parts.get(0).options;
    doubt =
        parts.stream().map(part -> part.doubt).filter(Objects::nonNull).findFirst().orElse(null);
    table = new DataTable(parts.stream().map(part -> part.table).toList());
    Function<Function<LogFile, double[]>, double[]> joined =
        column -> parts.stream().map(column).flatMapToDouble(DoubleStream::of).toArray();
    times = joined.apply(part -> part.times);
    pitches = joined.apply(part -> part.pitches);
    hits = joined.apply(part -> part.hits);
    moments = parts.stream().flatMap(part -> Stream.of(part.moments)).toArray(Moment[]::new);
    parts.forEach(part -> renamed.addAll(part.renamed));
    syllables = labels(parts.stream().flatMap(part -> part.syllables.stream()).toList());
    List<Path> unnamed =
        IntStream.range(0, parts.size())
            .filter(k -> parts.get(k).birds.get(0).isEmpty())
            .mapToObj(files::get)
            .toList();
    if (unnamed.stream().map(file -> folded(stem(file))).distinct().count()
        < unnamed.stream().distinct().count()) {
      throw new InputException(
          "some of these logs have one name and no column 'bird', so their birds cannot be told apart; name each file after its bird");
    }
    birds =
        labels(
            IntStream.range(0, parts.size())
                .boxed()
                .flatMap(
                    k ->
                        parts.get(k).birds.stream()
                            .map(bird -> bird.isEmpty() ? stem(files.get(k)) : bird))
                .toList());
    used = parts.stream().flatMap(part -> part.used.stream()).collect(Collectors.toSet());
    naming = parts.stream().flatMap(part -> part.naming.stream()).distinct().toList();
    repeats = new BitSet();
    int[] fileOf = new int[times.length];
    Map<String, Integer> owners = new HashMap<>();
    for (int k = 0, row = 0; k < parts.size(); k++) {
      LogFile part = parts.get(k);
      for (int own = 0; own < part.times.length; own++, row++) {
        fileOf[row] = k;
        spread.set(row, part.spread.get(own));
        repeats.set(row, part.repeats.get(own));
        if (Objects.requireNonNullElse(owners.putIfAbsent(birds.get(row), k), k) != k
            && doubt != null) {
          throw doubt;
        }
      }
    }
    // Exports may overlap, and need not have the same columns.
    repeats.or(
        Repeats.in(
            moments, pitches, row -> List.of(stamp(row), pitches[row]), this::stamp, fileOf));
  }

  private Repeats.Stamp stamp(int row) {
    return new Repeats.Stamp(birds.get(row), syllables.get(row), moments[row].days());
  }

  /** Whether a row gives only its date. */
  boolean isUntimed(int row) {
    return spread.get(row) || times[row] % 1 == 0;
  }

  /** Reads a table's text, which messages call by a file's name. */
  public LogFile(Path file, String text, LogOptions options) {
    this.options = options;
    LogColumns columns = new LogColumns(file, text, options);
    table = columns.table;
    pitches =
        pitches(
            columns.find("pitch").orElseThrow(),
            columns.header,
            new DecimalMarks(TextFile.name(file), columns.header.separator()));
    List<String> unnamed = Collections.nCopies(table.rows(), "");
    syllables = names(columns, "syllable", String::isEmpty).orElse(unnamed);
    birds = names(columns, "bird", LogFile::isMissing).orElse(unnamed);
    naming =
        Stream.concat(
                Stream.of("syllable", "bird").flatMap(kind -> columns.find(kind).stream()),
                columns.recordings().stream())
            .toList();
    LogTimes when = new LogTimes(columns, birds, syllables);
    doubt = when.doubt;
    moments = when.moments;
    List<List<String>> contents = table.contents();
    repeats =
        Repeats.in(
            moments,
            pitches,
            row -> contents.stream().map(column -> column.get(row)).toList(),
            this::stamp,
            null);
    times = Stream.of(moments).mapToDouble(Moment::days).toArray();
    spreadDays(when.order);
    hits =
        columns
            .find("hit")
            .map(column -> Hits.read(table, column, birds))
            .orElseGet(() -> DoubleStream.generate(() -> Double.NaN).limit(table.rows()).toArray());
    used = Set.copyOf(columns.used);
  }

  /**
   * What stays of a name when its case and its way of typing are put aside. Labs use a and A for
   * two syllables.
   */
  public static String folded(String label) {
    String plain = StringUtils.removeEnd(Normalizer.normalize(label, Normalizer.Form.NFKC), ".");
    return plain.length() > 1 ? plain.toLowerCase(Locale.ROOT) : plain;
  }

  /**
   * Rows without a name beside named ones would be a bird or a syllable of their own, made of all
   * whose name was written only once, above them.
   */
  private Optional<List<String>> names(LogColumns columns, String kind, Predicate<String> isEmpty) {
    return columns
        .find(kind)
        .map(
            column -> {
              Set<String> names = new HashSet<>(table.text(column));
              if (names.size() > 1 && names.stream().anyMatch(isEmpty)) {
                table.requireFilled(String::isEmpty, column);
                String word = table.text(column).stream().filter(isEmpty).findFirst().orElseThrow();
                throw table.mistake(
                    table.text(column).indexOf(word),
                    "'%s' is '%s' here, which programs write where a name is missing. Fill the name in, or if the %s is called so, rename it, as in %s_%s"
                        .formatted(table.written(column), word, kind, kind, word));
              }
              return labels(table.text(column));
            });
  }

  /** Names that differ only in case are one, in its commonest spelling. */
  private List<String> labels(List<String> cells) {
    Map<String, Long> counts =
        cells.stream()
            .collect(
                Collectors.groupingBy(cell -> cell, LinkedHashMap::new, Collectors.counting()));
    Map<String, Map.Entry<String, Long>> usual = new HashMap<>();
    counts
        .entrySet()
        .forEach(
            one ->
                usual.merge(
                    folded(one.getKey()), one, (a, b) -> b.getValue() > a.getValue() ? b : a));
    Map<String, String> spelled = new HashMap<>();
    for (String cell : counts.keySet()) {
      String name = Objects.requireNonNull(usual.get(folded(cell))).getKey();
      spelled.put(cell, name);
      if (!name.equals(cell)) {
        renamed.add("'%s' is taken for '%s'".formatted(Spelling.brief(cell), Spelling.brief(name)));
      }
    }
    return cells.stream().map(cell -> spelled.getOrDefault(cell, cell)).toList();
  }

  static boolean isMissing(String cell) {
    return !DecimalMarks.isNumber(cell) && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Trackers write 0 or −1 where they found no pitch. */
  private double[] pitches(String column, Header header, DecimalMarks marks) {
    List<String> cells = table.text(column);
    int place = table.columns().indexOf(column);
    String unit =
        column + (place < header.units().size() ? Spelling.plain(header.units().get(place)) : "");
    if (unit.matches(".*(cents?|percent|%|semitones?)")) {
      throw table.mistake(
          table.rows(),
          "the pitch must be in Hz or kHz, and " + header.names().get(place) + " is not");
    }
    double[] values = new double[cells.size()];
    for (int row = 0; row < values.length; row++) {
      double value =
          isMissing(cells.get(row)) || FAILED.matcher(cells.get(row)).matches()
              ? 0
              : marks.parse(cells.get(row), table.line(row), header.names().get(place));
      values[row] = value > 0 ? value * (unit.endsWith("khz") ? 1000 : 1) : Double.NaN;
      if (value < 0 && value != -1) {
        throw table.mistake(
            row, "the pitch is %s; give it in Hz, or leave it empty".formatted(cells.get(row)));
      }
    }
    marks.settle();
    return values;
  }

  /** Otherwise those rows would all be drawn at the midnight before. */
  private void spreadDays(double[] order) {
    if (DoubleStream.of(times).noneMatch(time -> time % 1 == 0)) {
      return;
    }
    for (List<Integer> day :
        IntStream.range(0, times.length)
            .filter(row -> !repeats.get(row))
            .boxed()
            .sorted(Comparator.comparingDouble(row -> order[row]))
            .collect(
                Collectors.groupingBy(
                    row -> List.of(birds.get(row), syllables.get(row), Math.floor(times[row]))))
            .values()) {
      if (day.stream().allMatch(row -> times[row] % 1 == 0)) {
        for (int k = 0; k < day.size(); k++) {
          times[day.get(k)] += (k + 0.5) / day.size();
          spread.set(day.get(k));
        }
      }
    }
  }
}
