package twostage.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.files.NpyFile;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;
import twostage.world.BirdState;
import twostage.world.World;

/** A result as the files of a store's entry. */
public final class EntryFormat {
  static final String ENTRY = "entry.properties";
  static final String SETTINGS = "settings.properties";
  private static final String ERRORS = "errors.csv";

  /** A learner's errors take longer to write as text than to simulate. */
  private static final String ERROR_ARRAY = "errors.npy";

  private static final String SYNAPSES = "synapses.npy";
  private static final Pattern ARRAY = Pattern.compile("([a-z_]+)-(\\d+)\\.npy");

  /** The oldest checkpoints have all parts in one file, which the circuit unpacks. */
  private static final Pattern STATE = Pattern.compile("(?:state_|(?=memory))(\\w+)\\.npy");

  private EntryFormat() {}

  /** The text of {@code errors.csv}. */
  public static String errors(Result result) {
    StringBuilder text = new StringBuilder("rendition,error\n");
    double[] errors = result.errorValues();
    for (int r = 0; r < errors.length; r++) {
      text.append(r).append(',').append(Numbers.exact(errors[r])).append('\n');
    }
    return text.toString();
  }

  static CheckedFiles write(RunKey key, World world, Result result) {
    CheckedFiles bundle = write(key.engine(), result);
    bundle.put(SETTINGS, RunKey.settings(world).orElseThrow().getBytes(UTF_8));
    return bundle;
  }

  /** All but the settings. */
  static CheckedFiles write(String engine, Result result) {
    CheckedFiles bundle = new CheckedFiles();
    bundle.put(
        ENTRY,
        "engine = %s\nnumerics = %s\nrecording = %s\n"
            .formatted(engine, RunKey.NUMERICS, StoredRecording.text(result.recording()))
            .getBytes(UTF_8));
    if (result.experiment().has(Keys.learner)) {
      bundle.put(ERROR_ARRAY, NpyFile.write(Matrix.of(1, result.errorValues())));
    } else {
      bundle.put(ERRORS, errors(result).getBytes(UTF_8));
    }
    for (Signal signal : ResultParts.signals(result)) {
      if (signal == Signal.SYNAPSES) {
        bundle.put(SYNAPSES, NpyFile.write(Matrix.of(1, result.synapseValues())));
      }
      result
          .recorded(signal)
          .forEach(
              (r, matrix) ->
                  bundle.put(signal.fileName() + "-" + r + ".npy", NpyFile.write(matrix)));
    }
    result
        .recording()
        .states()
        .keySet()
        .forEach(
            name -> bundle.put(named(name), NpyFile.write(packed(result.recordedState(name)))));
    return bundle;
  }

  /** A learner's recorded state is one file, whose rows start with their renditions. */
  private static String named(String state) {
    return "named_" + state + ".npy";
  }

  private static Matrix packed(SortedMap<Integer, Matrix> rows) {
    return Matrix.of(
        1 + rows.values().stream().mapToInt(Matrix::columns).max().orElse(0),
        rows.entrySet().stream()
            .flatMapToDouble(
                row ->
                    DoubleStream.concat(
                        DoubleStream.of(row.getKey()), DoubleStream.of(row.getValue().toArray())))
            .toArray());
  }

  private static SortedMap<Integer, Matrix> unpacked(Matrix all) {
    SortedMap<Integer, Matrix> rows = new TreeMap<>();
    IntStream.range(0, all.rows())
        .forEach(
            row ->
                rows.put(
                    (int) all.at(row, 0),
                    Matrix.of(1, all.columns() - 1, (only, k) -> all.at(row, k + 1))));
    return rows;
  }

  /** Adds a bird's state, as {@code state_PART.npy} for each part. */
  static void write(BirdState state, CheckedFiles bundle) {
    state
        .parts()
        .forEach((part, matrix) -> bundle.put("state_" + part + ".npy", NpyFile.write(matrix)));
  }

  static BirdState state(CheckedFiles bundle, int rendition) throws DamagedException {
    Map<String, Matrix> parts = new TreeMap<>();
    for (String name : bundle.names()) {
      Matcher part = STATE.matcher(name);
      if (part.matches()) {
        parts.put(part.group(1), bundle.matrix(name));
      }
    }
    return new BirdState(rendition, parts);
  }

  /** Checks that the files are those of run {@code id}, and not another's copied there. */
  static void check(CheckedFiles bundle, String id) throws DamagedException {
    String entry = bundle.text(ENTRY);
    if (!RunKey.id(property(entry, "engine"), property(entry, "numerics"), bundle.text(SETTINGS))
        .equals(id)) {
      throw new DamagedException("it holds another run");
    }
  }

  static Result read(CheckedFiles bundle, RunKey key, World world) throws DamagedException {
    check(bundle, key.id());
    return read(bundle, world);
  }

  static Result read(CheckedFiles bundle, World world) throws DamagedException {
    try {
      double[] errors =
          bundle.names().contains(ERROR_ARRAY)
              ? bundle.matrix(ERROR_ARRAY).toArray()
              : bundle
                  .text(ERRORS)
                  .lines()
                  .skip(1)
                  .mapToDouble(
                      line -> JavaDoubleParser.parseDouble(line.substring(line.indexOf(',') + 1)))
                  .toArray();
      Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
      for (String name : bundle.names()) {
        Matcher parts = ARRAY.matcher(name);
        if (parts.matches()) {
          recorded
              .computeIfAbsent(Signal.named(parts.group(1)), s -> new TreeMap<>())
              .put(Integer.parseInt(parts.group(2)), bundle.matrix(name));
        }
      }
      double[] synapses =
          bundle.names().contains(SYNAPSES) ? bundle.matrix(SYNAPSES).toArray() : new double[0];
      Recording recording = StoredRecording.in(bundle.text(ENTRY));
      Map<String, SortedMap<Integer, Matrix>> states = new HashMap<>();
      for (String name : recording.states().keySet()) {
        states.put(name, unpacked(bundle.matrix(named(name))));
      }
      return new Result(
          world.experiment(),
          recording,
          world.program().target(),
          errors,
          synapses,
          recorded,
          states);
    } catch (NumberFormatException | InputException e) {
      throw new DamagedException(String.valueOf(e.getMessage()));
    }
  }

  /** The value of a {@code name = value} line, or "". */
  static String property(String text, String name) {
    return text.lines()
        .filter(line -> line.startsWith(name + " ="))
        .map(line -> line.substring(name.length() + 2).strip())
        .findFirst()
        .orElse("");
  }
}
