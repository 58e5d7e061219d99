package twostage.learners;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.base.Spelling;
import twostage.base.UserFaults;

/**
 * A brain that never sings. It notes what a recipe declares, for the usual target and parameters.
 */
final class Declarations extends Anatomy {
  /** The name under which a split is recorded. */
  private static final String SPLIT = "pitchSplit";

  private static final int STEPS = 100;

  private final Map<String, Learner.Parameter> parameters = new LinkedHashMap<>();
  private final Set<Ability> abilities = EnumSet.noneOf(Ability.class);

  /** Each parameter's default where it was declared, which a variant may have changed since. */
  final Map<String, Double> declaredAs = new HashMap<>();

  /** Whether the recipe that is being followed, a parent's or a variant's, has named a fit. */
  private boolean namesFit;

  private boolean splits;
  boolean babbles;
  final Set<String> fittedTo = new LinkedHashSet<>();
  private final Set<String> rules = new HashSet<>();

  static Declarations of(Learner learner) {
    Declarations found = new Declarations();
    String whose = "the learner " + learner;
    try {
      learner.recipe().build(found);
    } catch (RuntimeException | StackOverflowError e) {
      throw UserFaults.of(whose + " cannot be built", e);
    }
    if (found.origin("sing").isEmpty()) {
      throw new InputException(
          whose + " does not say how it sings; add sing, as in sing { steady(0.0) }");
    }
    found.endRecipe();
    return found;
  }

  /** A fit accounts only for the defaults that are there by then, and not for a variant's. */
  private void endRecipe() {
    parameters.replaceAll(
        (name, p) ->
            namesFit && p.basis() == Learner.Basis.UNKNOWN ? p.from(Learner.Basis.FITTED) : p);
    namesFit = false;
  }

  List<Learner.Parameter> parameters() {
    return List.copyOf(parameters.values());
  }

  Set<Ability> abilities() {
    return Collections.unmodifiableSet(abilities);
  }

  List<String> states() {
    return Stream.concat(states.keySet().stream(), Stream.of(SPLIT).filter(any -> splits)).toList();
  }

  @Override
  void beginVariant() {
    super.beginVariant();
    rules.clear();
    endRecipe();
  }

  @Override
  public double[] firstSong() {
    babbles = true;
    return target();
  }

  @Override
  public boolean isJuvenile() {
    return false;
  }

  @Override
  public double parameter(String name) {
    return known(name).standard();
  }

  @Override
  public void changeDefault(String name, Number standard) {
    Learner.Parameter p = known(name);
    if (!isVariant()) {
      throw new InputException(
          "changeDefault is for a variant; give '%s' its default where it is declared"
              .formatted(name));
    }
    Learner.Parameter moved = usual(name, standard, p.unit(), p.meaning());
    double value = moved.standard();
    boolean within = p.bounded() && p.low() <= value && value <= p.high();
    Learner.Parameter changed =
        !p.isFree() && p.bounded()
            ? moved.between(value, value)
            : within ? moved.between(p.low(), p.high()) : moved;
    parameters.put(name, value == p.standard() ? p : changed);
  }

  @Override
  public double dt() {
    return 2;
  }

  @Override
  public int programSteps() {
    return STEPS;
  }

  @Override
  public int heardSteps() {
    return 3 * STEPS;
  }

  @Override
  public int channels() {
    return 1;
  }

  @Override
  public double[] target() {
    return new double[STEPS];
  }

  @Override
  public boolean tutorIsSilent() {
    return false;
  }

  @Override
  public boolean tutorIsBlocked() {
    return false;
  }

  @Override
  public boolean tutorIsNeutral() {
    return false;
  }

  @Override
  public boolean hears() {
    return true;
  }

  @Override
  public double age() {
    return 0;
  }

  @Override
  public void night(Runnable change) {
    once("night");
    super.night(change);
  }

  @Override
  public void can(Ability... more) {
    abilities.addAll(List.of(more));
  }

  @Override
  public double parameter(String name, Number standard, String unit, String meaning) {
    if (isVariant() && parameters.containsKey(name)) {
      throw new InputException(
          "there is already a parameter '%1$s'; read it with parameter(\"%1$s\"), change it with changeDefault(\"%1$s\", …), or give yours another name"
              .formatted(name));
    }
    requireNew("parameter", name, parameters.keySet());
    parameters.put(name, usual(name, standard, unit, meaning));
    declaredAs.put(name, parameter(name));
    return parameter(name);
  }

  private static Learner.Parameter usual(
      String name, Number standard, String unit, String meaning) {
    double value = standard.doubleValue() + 0.0;
    if (!Double.isFinite(value) || (unit.equals("ms") && value < 0)) {
      throw new InputException(
          "the parameter '%s' has the default %s; give a finite number, and for a time 0 or more"
              .formatted(name, value));
    }
    return new Learner.Parameter(
        name,
        value,
        unit,
        meaning,
        Math.min(value / 10, value * 10),
        Math.max(value / 10, value * 10),
        false,
        Learner.Basis.UNKNOWN);
  }

  @Override
  public void fitBetween(String name, Number low, Number high) {
    Learner.Parameter p = known(name);

    double from = low.doubleValue();
    double to = high.doubleValue();
    if (!(from <= p.standard() && p.standard() <= to && Double.isFinite(to - from))) {
      throw new InputException(
          "'%s' cannot be fitted from %s to %s; give finite bounds around its default, %s"
              .formatted(name, low, high, Numbers.exact(p.standard())));
    }
    parameters.put(name, p.between(from, to));
  }

  @Override
  public void fittedTo(String... benchmarks) {
    fittedTo.addAll(List.of(benchmarks));
    namesFit |= benchmarks.length > 0;
  }

  /** A variant cannot take back that an inherited default was fitted. */
  @Override
  public void assume(String... names) {
    hold(names);
    for (String name : names) {
      if (known(name).basis() == Learner.Basis.UNKNOWN) {
        parameters.put(name, known(name).from(Learner.Basis.ASSUMED));
      }
    }
  }

  @Override
  public void hold(String... names) {
    for (String name : names) {
      fitBetween(name, known(name).standard(), known(name).standard());
    }
  }

  @Override
  public void require(String name, boolean fine, String expected) {
    double standard = known(name).standard();
    if (!fine) {
      throw new InputException(
          "the parameter '%s' has the default %s, but must be %s"
              .formatted(name, Numbers.exact(standard), expected));
    }
  }

  private Learner.Parameter known(String name) {
    Learner.Parameter found = parameters.get(name);
    if (found == null) {
      throw new InputException(
          "there is no parameter '%s'; so far there are: %s"
              .formatted(
                  name, parameters.isEmpty() ? "none" : String.join(", ", parameters.keySet())));
    }
    return found;
  }

  @Override
  public double[] state(String name, double[] start) {
    requireNew("state", name, states.keySet());
    if (name.equalsIgnoreCase(SPLIT) || start.length == 0) {
      throw new InputException(
          start.length == 0
              ? "the state '" + name + "' has no numbers; give it at least one"
              : "'pitchSplit' is the name of a recorded split; give the state another name");
    }
    double[] values = start.clone();
    states.put(name, values);
    return values;
  }

  /** Names become keys and files, and some systems do not tell files apart by their case. */
  private static void requireNew(String kind, String name, Collection<String> taken) {
    if (!name.matches("[A-Za-z]\\w{0,39}")) {
      throw new InputException(
          "a %s's name is '%s'; give up to 40 of a to z, A to Z, digits and _, starting with a letter"
              .formatted(kind, Spelling.brief(name)));
    }
    if (taken.stream().anyMatch(name::equalsIgnoreCase)) {
      throw new InputException(
          "the %s '%s' is declared twice; give each its own name, which must differ in more than case"
              .formatted(kind, name));
    }
  }

  @Override
  public Draws draws(String name) {
    return drawsOf(new Random(0));
  }

  /**
   * They must not refer to the brain. A bird in Python holds them, and could then never be freed.
   */
  private static Draws drawsOf(Random random) {
    return new Draws() {
      @Override
      public double normal() {
        return random.nextGaussian();
      }

      @Override
      public double uniform() {
        return random.nextDouble();
      }
    };
  }

  @Override
  public void sing(Supplier<double[]> song) {
    once("sing");
    super.sing(song);
  }

  @Override
  public double[] steady(double pitch) {
    double[] song = new double[STEPS];
    Arrays.fill(song, pitch);
    return song;
  }

  @Override
  public void learn(Consumer<Heard> change) {
    once("learn");
    super.learn(change);
  }

  @Override
  public void split(IntToDoubleFunction tutor, IntToDoubleFunction student) {
    once("split");
    splits = true;
  }

  private void once(String rule) {
    if (!rules.add(rule)) {
      throw new InputException(rule + " is given twice; keep one");
    }
  }
}
