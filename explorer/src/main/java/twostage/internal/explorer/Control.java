package twostage.internal.explorer;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.lab.Lab;
import twostage.lab.Session;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Model;
import twostage.settings.Quantity;
import twostage.settings.Target;
import twostage.settings.Units;

/**
 * A setting as the page shows it, made from its declaration.
 *
 * @param words the values that are written as words
 * @param min with {@code max}, the slider's range; they are equal for a setting without numbers
 * @param zero whether a logarithmic slider also has a stop for 0
 */
record Control(
    String name,
    String meaning,
    String takes,
    String unit,
    List<String> words,
    double min,
    double max,
    boolean log,
    boolean whole,
    boolean zero) {
  private static final double[] NONE = {0, 0};

  /**
   * Those of a model, but for the model itself, for paths, and for days, which are renditions
   * again.
   */
  static List<Control> of(Model model) {
    return Keys.allKeys().stream()
        .filter(
            key ->
                key.appliesTo(model)
                    && !key.equals(Keys.model)
                    && !key.equals(Keys.days)
                    && key.type() != Path.class
                    && key.type() != String.class)
        .map(key -> of(key, model))
        .toList();
  }

  /** Those of a learner's parameters; none for a circuit. */
  static List<Control> of(Experiment e) {
    return e.find(Keys.learner).stream()
        .flatMap(learner -> learner.parameters().stream().map(p -> of(learner, p)))
        .toList();
  }

  /**
   * A parameter that a fit holds has no range of its own. Whether it can be 0 is for the learner to
   * say.
   */
  private static Control of(Learner learner, Learner.Parameter p) {
    double low = p.isFree() ? p.low() : Math.min(p.standard() / 10, p.standard() * 10);
    double high =
        p.isFree()
            ? p.high()
            : p.standard() == 0 ? 10 : Math.max(p.standard() / 10, p.standard() * 10);
    Key<Object> key = Learners.parameter(p.name());
    boolean zero =
        low > 0
            && Session.in(Lab.standard().withoutStore())
                .canRun(Experiment.learnerModel(learner).with(key, p.isTime() ? Units.ms(0) : 0.0));
    return new Control(
        key.name(),
        p.meaning() + (p.unit().isEmpty() || p.isTime() ? "" : " (" + p.unit() + ")"),
        p.isTime() ? "a time" : "a number",
        p.isTime() ? "ms" : "",
        List.of(),
        low,
        high,
        low > 0,
        false,
        zero);
  }

  private static Control of(Key<?> key, Model model) {
    String unit = key.defaultIn(model).orElse(null) instanceof Number ? "" : key.unit();
    boolean whole = key.type() == Integer.class || key.type() == Long.class;
    DoublePredicate takes = number -> takes(key, (Numbers.exact(number) + " " + unit).strip());
    double usual =
        key.defaultIn(model)
            .map(
                value ->
                    value instanceof Quantity q
                        ? q.value()
                        : value instanceof Number n && Double.isFinite(n.doubleValue())
                            ? n.doubleValue()
                            : 0.0)
            .orElse(0.0);
    double[] range =
        key.type() == Target.class || key.equals(Keys.learner) || !takes.test(1)
            ? NONE
            : range(key, usual, takes);
    return new Control(
        key.name(),
        key.meaning(),
        key.expected(),
        unit,
        List.copyOf(key.words().keySet()),
        range[0],
        range[1],
        range[0] > 0,
        whole,
        range[0] > 0 && takes.test(0));
  }

  /** Wide enough to show what the setting does. The box beside it takes any value. */
  private static double[] range(Key<?> key, double usual, DoublePredicate takes) {
    if (key.equals(Keys.plasticity.alpha) || key.equals(Keys.plasticity.beta)) {
      return new double[] {-1, 31};
    }
    if (key.equals(Keys.seed) || key.equals(Keys.window.channel)) {
      return new double[] {0, key.equals(Keys.seed) ? 20 : 4};
    }
    if (!takes.test(2)) {
      return new double[] {0, 1};
    }
    if (key.unit().equals("ms")) {
      return key.equals(Keys.dt)
          ? new double[] {0.05, 4}
          : key.equals(Keys.tutor.tau) || key.equals(Keys.plasticity.matchedTau)
              ? new double[] {10, 20_480}
              : usual > 0 && usual < 2 ? new double[] {0.05, 20} : new double[] {2, 2000};
    }
    if (usual < 0) {
      return new double[] {1.5 * usual, 0.5 * usual};
    }
    if (usual == 0) {
      return new double[] {
        takes.test(-1) ? -50 : 0, key.equals(Keys.student.spread) ? 1 : takes.test(-1) ? 50 : 200
      };
    }
    return key.type() == Integer.class
        ? new double[] {Math.max(1, Math.floor(usual / 25)), 40 * usual}
        : new double[] {usual / 32, 32 * usual};
  }

  private static boolean takes(Key<?> key, String text) {
    try {
      key.parse(text, Path.of(""));
      return true;
    } catch (InputException e) {
      return false;
    }
  }
}
