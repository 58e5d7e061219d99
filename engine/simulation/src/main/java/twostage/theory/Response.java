package twostage.theory;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;
import twostage.circuit.conductor.Bursts;
import twostage.circuit.spec.CircuitSpec;
import twostage.circuit.spec.Layout;
import twostage.circuit.spec.Lesions;
import twostage.circuit.spec.Rule;
import twostage.settings.Experiment;
import twostage.settings.Frequency;
import twostage.settings.Kernel;
import twostage.settings.Keys;
import twostage.settings.TutorState;

/**
 * G(ω): in a long program, each frequency of the error is multiplied by about 1 − G in a rendition.
 * This is an approximation, for conductors that fire in sequence.
 */
public final class Response {
  private static final int STEPS_PER_HZ = 20;
  private static final int HIGHEST_HZ = 100;

  /** Frequencies at which the error grows, and the factor per rendition of the fastest. */
  public record Band(double fromHz, double toHz, double factor) {}

  private final CircuitSpec spec;
  private final Experiment e;

  Response(CircuitSpec spec) {
    this.spec = spec;
    e = spec.experiment();
  }

  /** The real and the imaginary part of G at a frequency. */
  public double[] at(Frequency frequency) {
    Complex g = g(frequency.value());
    return new double[] {g.getReal(), g.getImaginary()};
  }

  private Complex g(double hertz) {
    double omega = 2 * Math.PI * hertz / 1000;
    Rule rule = spec.rule();
    DoubleFunction<Complex> filter = tau -> Complex.ONE.divide(new Complex(1, omega * tau));
    Complex first = filter.apply(-rule.tau1());
    Complex kernel =
        (rule.kernel() == Kernel.T_EXP ? first.multiply(first) : first)
            .multiply(rule.alpha())
            .subtract(filter.apply(-rule.tau2()).multiply(rule.beta()));
    double late = omega * spec.world().delay() * spec.clock().dt();
    Layout layout = spec.layout();
    double kappa =
        spec.tutorState() != TutorState.ACTIVE || spec.world().delay() == spec.clock().steps()
            ? 0
            : e.number(Keys.tutor.range)
                * e.number(Keys.tutor.gain)
                * layout.scale()
                * layout.scale()
                / rule.area()
                * layout.pushing()
                / layout.group()
                * alive(Lesions.students(spec));
    Complex heard =
        new Complex(StrictMath.cos(late), -StrictMath.sin(late))
            .multiply(filter.apply(spec.tutorTau()))
            .multiply(filter.apply(e.number(Keys.readout.tau)))
            .multiply(kappa);
    double length = Bursts.length(spec);
    double sinc = omega == 0 ? 1 : StrictMath.sin(omega * length / 2) / (omega * length / 2);
    // The conductors that are active at once; 1 unless the bursts are given a length.
    double active = length * spec.conductors() / spec.span() * alive(Lesions.conductors(spec));
    return kernel
        .multiply(heard)
        .multiply(rule.eta() * length * active * sinc * sinc)
        .divide(heard.multiply(spec.tutorWeight()).add(1));
  }

  private static double alive(boolean[] lesioned) {
    return IntStream.range(0, lesioned.length)
        .map(k -> lesioned[k] ? 0 : 1)
        .average()
        .orElseThrow();
  }

  private static DoubleStream frequencies() {
    return IntStream.rangeClosed(0, HIGHEST_HZ * STEPS_PER_HZ)
        .mapToDouble(k -> (double) k / STEPS_PER_HZ);
  }

  /** G from 0 to 100 Hz, as {@code frequency_hz}, {@code real} and {@code imaginary}. */
  public Table table() {
    List<Complex> all = frequencies().mapToObj(this::g).toList();
    return Table.create(
        "response",
        DoubleColumn.create("frequency_hz", frequencies()),
        DoubleColumn.create("real", all.stream().mapToDouble(Complex::getReal)),
        DoubleColumn.create("imaginary", all.stream().mapToDouble(Complex::getImaginary)));
  }

  /** Where |1 − G| is above 1, up to 100 Hz. */
  public List<Band> growing() {
    List<Band> bands = new ArrayList<>();
    boolean within = false;
    for (double hertz : frequencies().toArray()) {
      double factor = Complex.ONE.subtract(g(hertz)).abs();
      if (factor > 1) {
        Band before = within ? bands.remove(bands.size() - 1) : new Band(hertz, hertz, factor);
        bands.add(new Band(before.fromHz, hertz, Math.max(factor, before.factor)));
      }
      within = factor > 1;
    }
    return List.copyOf(bands);
  }
}
