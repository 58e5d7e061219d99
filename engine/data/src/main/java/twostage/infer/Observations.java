package twostage.infer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import twostage.InputException;
import twostage.internal.files.spikes.ReadingOptions;
import twostage.lab.Session;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.Selection;
import twostage.results.Signal;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;
import twostage.settings.Units;

/** The motor error and a tutor's rate over some trials, at one sampling step. */
public final class Observations {
  /** One trial; {@code follows} says whether the one before it in the list came just before it. */
  @SuppressWarnings("ArrayRecordComponent") // Private copies, never compared.
  record Trial(double[] error, double[] rate, boolean follows) {}

  final List<Trial> trials;
  final double dt;

  private Observations(List<Trial> trials, double dt) {
    this.trials = trials;
    this.dt = dt;
  }

  /** From arrays with a row per trial, in the order in which the trials happened. */
  public static Observations of(Time step, double[][] error, double[][] tutorHz) {
    if (!(step.value() > 0)
        || error.length == 0
        || error.length != tutorHz.length
        || IntStream.range(0, error.length)
            .anyMatch(k -> error[k].length != tutorHz[k].length || error[k].length == 0)
        || !Stream.concat(Stream.of(error), Stream.of(tutorHz))
            .flatMapToDouble(DoubleStream::of)
            .allMatch(Double::isFinite)) {
      throw new InputException(
          "the error and the tutor's rate need the same trials and samples, all finite, and a step above 0");
    }
    return new Observations(
        IntStream.range(0, error.length)
            .mapToObj(k -> new Trial(error[k].clone(), tutorHz[k].clone(), k > 0))
            .toList(),
        step.value());
  }

  /** From a table of {@code trial}, {@code time_ms}, {@code error} and {@code tutor_hz}. */
  public static Observations read(Path traces) {
    TraceTable table = new TraceTable(traces, "trial", "time_ms", "error", "tutor_hz");
    return of(table, table.column("tutor_hz"));
  }

  /**
   * From a table of {@code trial}, {@code time_ms} and {@code error}, and one of the tutor's
   * spikes: {@code trial} or {@code rendition}, {@code time_ms}, and {@code neuron} if there are
   * several.
   */
  public static Observations read(Path traces, Path spikes) {
    return read(traces, spikes, "");
  }

  /**
   * The same from any file of spikes, with the options of {@code twostage spikes}. Trains without a
   * trial go by their order.
   */
  public static Observations read(Path traces, Path spikes, String options) {
    return read(traces, spikes, ReadingOptions.parse(options));
  }

  /** The same, with options that a command has already parsed. */
  public static Observations read(Path traces, Path spikes, ReadingOptions options) {
    TraceTable table = new TraceTable(traces, "trial", "time_ms", "error");
    return of(table, table.rates(spikes, options));
  }

  private static Observations of(TraceTable table, List<double[]> rates) {
    List<double[]> errors = table.column("error");
    return new Observations(
        IntStream.range(0, rates.size())
            .mapToObj(k -> new Trial(errors.get(k), rates.get(k), table.follows(k)))
            .toList(),
        table.step());
  }

  /**
   * What an experimenter would see of channel 0 and its first tutors in a simulation: the rate of
   * one in the rate model, and the pooled spikes of {@code tutors} of them in the spiking model.
   */
  public static Observations simulated(Session session, Experiment experiment, int tutors) {
    boolean spiking = Signal.TUTOR_SPIKES.existsIn(session.adjusted(experiment).model());
    Signal signal = spiking ? Signal.TUTOR_SPIKES : Signal.TUTOR_RATES;
    Result result =
        session.result(
            experiment,
            Recording.ERRORS
                .and(Signal.OUTPUT, Selection.all().only(0))
                .and(
                    signal,
                    Selection.all().only(IntStream.range(0, spiking ? tutors : 1).toArray())));
    double dt = result.experiment().number(Keys.dt);
    double[] target = result.target().column(0);
    return of(
        Units.ms(dt),
        result.recorded(Signal.OUTPUT).entrySet().stream()
            .map(
                y ->
                    MathArrays.ebeSubtract(
                        y.getValue().column(0), result.target(y.getKey()).column(0)))
            .toArray(double[][]::new),
        result.recorded(signal).values().stream()
            .map(
                m ->
                    spiking
                        ? binned(m.column(1), 0, dt, target.length, tutors)
                        : Arrays.copyOf(m.column(0), target.length))
            .toArray(double[][]::new));
  }

  /** Spikes as a rate per neuron at each sample; those outside the trial are left out. */
  static double[] binned(double[] times, double start, double dt, int samples, int neurons) {
    double[] rate = new double[samples];
    for (double time : times) {
      double n = Math.floor((time - start) / dt + 0.5 + 1e-9);
      if (n >= 0 && n < samples) {
        rate[(int) n] += 1000 / dt / neurons;
      }
    }
    return rate;
  }
}
