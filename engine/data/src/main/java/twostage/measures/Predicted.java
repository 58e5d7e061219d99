package twostage.measures;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.ToDoubleFunction;
import twostage.results.Result;
import twostage.theory.Theory;

/** A measure that the theory gives, so that its runs need no simulation. */
final class Predicted implements ToDoubleFunction<Result> {
  private final ToDoubleFunction<Theory> value;

  /** A panel asks for each value several times. */
  private final Map<Result, Double> known = Collections.synchronizedMap(new WeakHashMap<>());

  Predicted(ToDoubleFunction<Theory> value) {
    this.value = value;
  }

  @Override
  public double applyAsDouble(Result run) {
    return known.computeIfAbsent(run, r -> value.applyAsDouble(Theory.of(r.experiment())));
  }
}
