package twostage.spikes;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import twostage.InputException;
import twostage.results.Matrix;
import twostage.results.Result;
import twostage.results.Signal;
import twostage.settings.Keys;

/** The spikes of one neuron in one trial. */
public final class SpikeTrain {
  private final String name;
  private final String age;

  /** Its times, apart for each stretch in which it was observed. */
  final List<double[]> stretches;

  /**
   * A train.
   *
   * @param age the age of the bird, as the file gives it, or ""
   * @param times in ms, in any order
   */
  public SpikeTrain(String name, String age, double... times) {
    this(name, age, List.of(times));
  }

  SpikeTrain(String name, String age, List<double[]> stretches) {
    if (!stretches.stream().flatMapToDouble(DoubleStream::of).allMatch(Double::isFinite)) {
      throw new InputException("train " + name + " has a time that is not a finite number");
    }
    this.name = name;
    this.age = age;
    this.stretches =
        stretches.stream().map(times -> DoubleStream.of(times).sorted().toArray()).toList();
  }

  /** A train for each recorded student that spiked during the program of one rendition. */
  public static List<SpikeTrain> of(Result result, int rendition) {
    Matrix spikes = result.matrix(Signal.STUDENT_SPIKES, rendition);
    double end = (result.target().rows() - 0.5) * result.experiment().number(Keys.dt);
    SortedMap<Integer, DoubleStream.Builder> byStudent = new TreeMap<>();
    for (int k = 0; k < spikes.rows() && spikes.at(k, 1) < end; k++) {
      byStudent
          .computeIfAbsent((int) spikes.at(k, 0), j -> DoubleStream.builder())
          .add(spikes.at(k, 1));
    }
    return byStudent.entrySet().stream()
        .map(e -> new SpikeTrain(e.getKey().toString(), "", e.getValue().build().toArray()))
        .toList();
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** The age of the bird, or "". */
  public String age() {
    return age;
  }

  /** The spike times in ms, in order. */
  public double[] times() {
    return stretches.stream().flatMapToDouble(DoubleStream::of).toArray();
  }

  @Override
  public String toString() {
    return "train " + name + " of " + times().length + " spikes";
  }
}
