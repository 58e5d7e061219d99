package twostage.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Memory;
import twostage.base.Numbers;
import twostage.learners.Learner;

/**
 * Many experiments: a base, varied along axes that form a grid, and repeated over seeds.
 *
 * <pre>{@code
 * Sweep.of(rateModel()).vary(plasticity.alpha, 0, 7).vary(tutor.tau, doublings(ms(10), 8)).seeds(3)
 * }</pre>
 */
public final class Sweep implements Runs {
  private static final int MOST_RUNS = 10_000_000;
  private static final int EXPERIMENT_BYTES = 400;

  /**
   * A setting and its values.
   *
   * @param dimension its place in the grid; zipped axes share one
   * @param place where the user gave it, or ""
   */
  public record Axis(int dimension, Key<?> key, List<Object> values, String place) {
    /** Whether it varies a setting, and is not the axis of named conditions. */
    public boolean isSetting() {
      return !key.equals(CONDITION);
    }

    /** The value at a position, as text. Files go by their names, and functions are numbered. */
    public String label(int position) {
      Object value = values.get(position);
      return value instanceof Learner learner
          ? learner.name()
          : Values.isFunction(value)
              ? "function " + (position + 1)
              : Values.file(value)
                  .map(file -> String.valueOf(file.getFileName()))
                  .orElseGet(() -> key.format(value));
    }
  }

  /** Stands for a setting on the axis of named conditions. */
  private static final Key<String> CONDITION =
      new Key<>("condition", Domain.name(), "", "A condition's name");

  /** One, or one for each condition. */
  private final List<Experiment> bases;

  private final List<Axis> axes;
  private final int seeds;

  private Sweep(List<Experiment> bases, List<Axis> axes, int seeds) {
    this.bases = List.copyOf(bases);
    this.axes = List.copyOf(axes);
    this.seeds = seeds;
    double runs = runs();
    if (runs > MOST_RUNS) {
      throw new InputException(
          "the sweep has %s runs; the limit is %d".formatted(Numbers.exact(runs), MOST_RUNS));
    }
  }

  private double runs() {
    return shape().stream().mapToDouble(n -> n).reduce(seeds, (a, b) -> a * b);
  }

  /** A sweep of one run, to be widened. */
  public static Sweep of(Experiment base) {
    return new Sweep(List.of(base), List.of(), 1);
  }

  /**
   * Starts a sweep whose first dimension is whole experiments with names, called conditions.
   *
   * <pre>{@code
   * Sweep.of("rate", rateModel()).or("spiking", spikingModel()).seeds(5)
   * }</pre>
   */
  public static Sweep of(String name, Experiment condition) {
    return of(condition).with(new Axis(0, CONDITION, List.of(name), ""));
  }

  /** Adds a condition. */
  public Sweep or(String name, Experiment condition) {
    if (!hasConditions() || axes.size() > 1) {
      throw new InputException(
          "name every condition first, starting with sweep(name, experiment), and then vary settings");
    }
    if (axes.get(0).values.contains(name)) {
      throw new InputException("two conditions are called '" + name + "'; give each its own name");
    }
    List<Object> names =
        Stream.concat(axes.get(0).values.stream(), Stream.of(CONDITION.accept(name))).toList();
    return new Sweep(
        Stream.concat(bases.stream(), Stream.of(condition)).toList(),
        List.of(new Axis(0, CONDITION, names, "")),
        seeds);
  }

  private boolean hasConditions() {
    return !axes.isEmpty() && !axes.get(0).isSetting();
  }

  /** Adds a dimension to the grid. */
  public <T> Sweep vary(Key<T> key, List<? extends T> values) {
    return with(new Axis(shape().size(), key, List.copyOf(values), ""));
  }

  /** Adds a dimension of numbers to the grid. */
  public Sweep vary(Key<? extends Number> key, double... values) {
    return with(
        new Axis(shape().size(), key, List.copyOf(DoubleStream.of(values).boxed().toList()), ""));
  }

  /** Adds a setting that moves in step with the last one varied. */
  public <T> Sweep zip(Key<T> key, List<? extends T> values) {
    return with(new Axis(shape().size() - 1, key, List.copyOf(values), ""));
  }

  /** Adds an axis, either to the last dimension or as the next one. */
  public Sweep with(Axis axis) {
    List<Integer> shape = shape();
    int size = axis.values.size();
    if (axis.dimension < Math.max(0, shape.size() - 1) || axis.dimension > shape.size()) {
      throw new InputException("zip(" + axis.key + ") must follow the vary that it moves with");
    }
    if (size == 0 || (axis.dimension < shape.size() && size != shape.get(axis.dimension))) {
      throw new InputException(
          "%s has %d values; give %s"
              .formatted(
                  axis.key,
                  size,
                  size == 0
                      ? "at least one"
                      : shape.get(axis.dimension)
                          + ", as many as the axis that it is zipped with"));
    }
    for (Axis other : axes) {
      if (other.key.equals(axis.key) || Experiment.replaces(axis.key, other.key)) {
        throw new InputException(
            axis.key + " would undo the sweep's axis " + other.key + "; keep one");
      }
    }
    List<Axis> more = new ArrayList<>(axes);
    more.add(
        new Axis(
            axis.dimension,
            axis.key,
            axis.values.stream().<Object>map(axis.key::accept).toList(),
            axis.place));
    return new Sweep(bases, more, seeds);
  }

  /** Repeats every cell with {@code count} seeds: its own and those that follow. */
  public Sweep seeds(int count) {
    if (count < 1) {
      throw new InputException("seeds is " + count + "; give 1 or more");
    }
    return new Sweep(bases, axes, count);
  }

  /** The same axes and seeds around another experiment. */
  public Sweep around(Experiment other) {
    if (hasConditions()) {
      throw new InputException(
          "a sweep of named conditions has no one base to replace; change each of them");
    }
    return changed(base -> other);
  }

  /** The same axes and seeds, with a change to the base or to each condition. */
  public Sweep changed(UnaryOperator<Experiment> change) {
    return new Sweep(bases.stream().map(change).toList(), axes, seeds);
  }

  /** The experiment that is varied; of several conditions, the first. */
  public Experiment base() {
    return bases.get(0);
  }

  /** That experiment, or each condition. */
  public List<Experiment> bases() {
    return bases;
  }

  /** Where a cell lies along a dimension. Cells are numbered as in {@link #experiments()}. */
  public int position(int cell, int dimension) {
    List<Integer> shape = shape();
    for (int later : shape.subList(dimension + 1, shape.size())) {
      cell /= later;
    }
    return cell % shape.get(dimension);
  }

  /** The axes, in the order given. */
  public List<Axis> axes() {
    return axes;
  }

  /** The first axis of a dimension. */
  public Axis axis(int dimension) {
    return axes.stream()
        .filter(a -> a.dimension == dimension)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "this needs a sweep that varies %d settings, not %d"
                        .formatted(dimension + 1, shape().size())));
  }

  /** The length of each dimension. */
  public List<Integer> shape() {
    Map<Integer, Integer> lengths = new TreeMap<>();
    axes.forEach(axis -> lengths.put(axis.dimension, axis.values.size()));
    return List.copyOf(lengths.values());
  }

  /** The number of seeds per cell. */
  public int seedCount() {
    return seeds;
  }

  /** Every run. Seeds change fastest, then the last dimension. */
  public List<Experiment> experiments() {
    Memory.requireRuns(runs(), EXPERIMENT_BYTES);
    List<Experiment> cells = List.of(base());
    List<Integer> shape = shape();
    for (int d = 0; d < shape.size(); d++) {
      int dimension = d;
      cells =
          cells.stream()
              .flatMap(
                  cell ->
                      IntStream.range(0, shape.get(dimension))
                          .mapToObj(k -> moved(cell, dimension, k)))
              .toList();
    }
    return seeds == 1
        ? cells
        : cells.stream()
            .flatMap(
                cell ->
                    IntStream.range(0, seeds)
                        .mapToObj(k -> cell.with(Keys.seed, cell.get(Keys.seed) + k)))
            .toList();
  }

  private Experiment moved(Experiment cell, int dimension, int position) {
    for (Axis axis : axes) {
      if (axis.dimension == dimension) {
        cell =
            axis.isSetting()
                ? cell.with(axis.key, axis.values.get(position), axis.place)
                : bases.get(position);
      }
    }
    return cell;
  }

  @Override
  public String toString() {
    return "sweep of "
        + base()
        + axes.stream()
            .map(a -> "; " + a.values.size() + " values of " + a.key)
            .collect(Collectors.joining())
        + (seeds > 1 ? "; " + seeds + " seeds" : "");
  }

  @Override
  public Sweep asSweep() {
    return this;
  }
}
