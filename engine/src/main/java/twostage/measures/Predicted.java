package twostage.measures;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ToDoubleFunction;
import twostage.internal.hints.ineffective.IneffectiveSettings;
import twostage.lab.Session;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.results.SweepResult;
import twostage.settings.Experiment;
import twostage.settings.Sweep;
import twostage.theory.Theory;

/** A measure that the theory gives, so that its runs need no simulation. */
public final class Predicted implements ToDoubleFunction<Result> {
  private final ToDoubleFunction<Theory> value;

  /** A panel asks for each value several times. */
  private final Map<Result, Double> known = Collections.synchronizedMap(new WeakHashMap<>());

  public Predicted(ToDoubleFunction<Theory> value) {
    this.value = value;
  }

  @Override
  public double applyAsDouble(Result run) {
    return known.computeIfAbsent(run, r -> value.applyAsDouble(Theory.of(r.experiment())));
  }

  /** Refuses a sweep that is outside the theory, and warns of settings that do nothing. */
  public static void check(Session session, Sweep sweep) {
    List<Experiment> all = session.adjusted(sweep).experiments();
    all.forEach(Theory::check);
    IneffectiveSettings told =
        session.once(
            IneffectiveSettings.class, IneffectiveSettings.class, IneffectiveSettings::new);
    told.addUnsimulated(all);
    told.news().forEach(session.lab().progress()::warn);
  }

  /** Stand-ins for a sweep's runs, which have their settings and nothing that was simulated. */
  static SweepResult unsimulated(Sweep sweep) {
    return new SweepResult(
        sweep,
        sweep.experiments().stream()
            .map(
                e ->
                    new Result(
                        e,
                        Recording.ERRORS,
                        Matrix.of(1, new double[1]),
                        new double[1],
                        new double[0],
                        Map.of()))
            .toList());
  }
}
