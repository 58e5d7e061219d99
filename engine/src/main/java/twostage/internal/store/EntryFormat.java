package twostage.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.circuit.spec.CircuitSpec;
import twostage.internal.files.Numbers;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Signal;

/** A result as the files of a store's entry. */
public final class EntryFormat {
  static final String ENTRY = "entry.properties";
  static final String SETTINGS = "settings.properties";
  private static final String ERRORS = "errors.csv";
  private static final String SYNAPSES = "synapses.npy";
  private static final Pattern ARRAY = Pattern.compile("([a-z_]+)-(\\d+)\\.npy");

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

  static CheckedFiles write(RunKey key, CircuitSpec spec, Result result) {
    CheckedFiles bundle = write(key.engine(), result);
    bundle.put(SETTINGS, RunKey.settings(spec).orElseThrow().getBytes(UTF_8));
    return bundle;
  }

  /** All but the settings. */
  static CheckedFiles write(String engine, Result result) {
    CheckedFiles bundle = new CheckedFiles();
    bundle.put(
        ENTRY,
        "engine = %s\nnumerics = %s\nrecording = %s\n"
            .formatted(engine, RunKey.NUMERICS, result.recording())
            .getBytes(UTF_8));
    bundle.put(ERRORS, errors(result).getBytes(UTF_8));
    for (Signal signal :
        Stream.of(Signal.values())
            .filter(s -> s.isAlwaysKept() || result.recording().selections().containsKey(s))
            .toList()) {
      if (signal == Signal.SYNAPSES) {
        bundle.put(SYNAPSES, Npy.write(Matrix.of(1, result.synapseValues())));
      }
      result
          .recorded(signal)
          .forEach(
              (r, matrix) -> bundle.put(signal.fileName() + "-" + r + ".npy", Npy.write(matrix)));
    }
    return bundle;
  }

  /** Checks that the files are those of run {@code id}, and not another's copied there. */
  static void check(CheckedFiles bundle, String id) throws DamagedException {
    String entry = bundle.text(ENTRY);
    if (!RunKey.id(property(entry, "engine"), property(entry, "numerics"), bundle.text(SETTINGS))
        .equals(id)) {
      throw new DamagedException("it holds another run");
    }
  }

  static Result read(CheckedFiles bundle, RunKey key, CircuitSpec spec) throws DamagedException {
    check(bundle, key.id());
    return read(bundle, spec);
  }

  static Result read(CheckedFiles bundle, CircuitSpec spec) throws DamagedException {
    try {
      double[] errors =
          bundle
              .text(ERRORS)
              .lines()
              .skip(1)
              .mapToDouble(
                  line -> NumberInput.parseDouble(line.substring(line.indexOf(',') + 1), true))
              .toArray();
      Map<Signal, SortedMap<Integer, Matrix>> recorded = new EnumMap<>(Signal.class);
      for (String name : bundle.names()) {
        Matcher parts = ARRAY.matcher(name);
        if (parts.matches()) {
          recorded
              .computeIfAbsent(Signal.named(parts.group(1)), s -> new TreeMap<>())
              .put(Integer.parseInt(parts.group(2)), Npy.read(bundle.get(name)));
        }
      }
      double[] synapses =
          bundle.names().contains(SYNAPSES)
              ? Npy.read(bundle.get(SYNAPSES)).toArray()
              : new double[0];
      return new Result(
          spec.experiment(),
          Recording.parse(property(bundle.text(ENTRY), "recording")),
          spec.program().target(),
          errors,
          synapses,
          recorded);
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
