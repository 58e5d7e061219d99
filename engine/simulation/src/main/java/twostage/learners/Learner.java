package twostage.learners;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;

/**
 * A model of a bird that sings, hears how it went, and changes itself: an immutable recipe.
 *
 * <pre>{@code
 * Learner corrects = Learner.of("corrects", brain -> {
 *   brain.can(Ability.SHIFT);
 *   double rate = brain.parameter("rate", 0.001);
 *   double[] pitch = brain.state("pitch");
 *   Draws wobble = brain.draws("motor");
 *   brain.sing(() -> brain.steady(pitch[0] + 40 * wobble.normal()));
 *   brain.learn(heard -> pitch[0] -= rate * heard.meanError());
 * });
 * }</pre>
 */
public final class Learner {
  /** Builds one bird. It must declare the same names and abilities every time. */
  @FunctionalInterface
  public interface Recipe {
    /** Gives a brain its parameters, its state and its two rules. */
    void build(Brain brain);
  }

  /**
   * A number of the learner that experiments can set, as {@code learner.NAME}.
   *
   * @param standard its default
   * @param low with {@code high}, the bounds for a fit; they are equal if a fit holds it
   * @param bounded whether those were stated, and do not just follow from the default
   */
  public record Parameter(
      String name,
      double standard,
      String unit,
      String meaning,
      double low,
      double high,
      boolean bounded,
      Basis basis) {
    Parameter between(double from, double to) {
      return new Parameter(name, standard, unit, meaning, from, to, true, basis);
    }

    Parameter from(Basis other) {
      return new Parameter(name, standard, unit, meaning, low, high, bounded, other);
    }

    /** Whether a fit may move it. */
    public boolean isFree() {
      return low < high;
    }

    /** Whether it is a time, in ms. */
    public boolean isTime() {
      return unit.equals("ms");
    }
  }

  /** Where a parameter's default comes from, as far as its learner says. */
  public enum Basis {
    /** It does not say. */
    UNKNOWN,
    /** It was chosen without the benchmarks in view. */
    ASSUMED,
    /** From a fit to the benchmarks of {@link Learner#fittedTo}. */
    FITTED
  }

  /** Not meant for users. The recipe of a variant: its parent's, and then the change. */
  public record Variant(Learner parent, Recipe change) implements Recipe {
    @Override
    public void build(Brain brain) {
      parent.recipe.build(brain);
      ((Anatomy) brain).beginVariant();
      change.build(brain);
    }
  }

  private final String name;
  private final Recipe recipe;
  private final @Nullable String source;
  private volatile @Nullable Declarations declared;

  private Learner(String name, Recipe recipe, @Nullable String source) {
    this.name = name;
    this.recipe = recipe;
    this.source = source;
  }

  /** A learner whose name, of letters, digits, - and _, labels it in tables and figures. */
  public static Learner of(String name, Recipe recipe) {
    if (!name.matches("\\p{L}[\\p{L}\\p{N}_-]{0,59}")) {
      throw new InputException(
          "a learner's name is '%s'; give up to 60 letters, digits, - and _, starting with a letter"
              .formatted(Spelling.brief(name)));
    }
    return new Learner(name, recipe, null);
  }

  /**
   * A learner that has all of another's parameters, state, abilities and steps. Its recipe then
   * adds to those or changes them.
   */
  public static Learner variantOf(Learner parent, String name, Recipe change) {
    return of(name, new Variant(parent, change));
  }

  /** Whether it can start from babble, as a {@code juvenile}. */
  public boolean canBabble() {
    return declared().babbles;
  }

  /** Not meant for users. Whether its recipe declares a parameter with this default. */
  public boolean declares(String parameter, double standard) {
    return Objects.equals(declared().declaredAs.get(parameter), standard + 0.0);
  }

  /** Its name. */
  public String name() {
    return name;
  }

  /** What builds its birds. */
  public Recipe recipe() {
    return recipe;
  }

  /** Its parameters, in the order in which they are declared. */
  public List<Parameter> parameters() {
    return declared().parameters();
  }

  /** What can be done to it. */
  public Set<Ability> abilities() {
    return declared().abilities();
  }

  /** The benchmarks that its defaults were fitted to. */
  public List<String> fittedTo() {
    return List.copyOf(declared().fittedTo);
  }

  /** The names under which its state can be recorded. With two stages, "pitchSplit" is the last. */
  public List<String> states() {
    return declared().states();
  }

  /**
   * What a settings file gives as {@code learner} to get it, if it was read from a script that way.
   */
  public Optional<String> source() {
    return Optional.ofNullable(source);
  }

  /** The same learner, as read from a script that a settings file names by this text. */
  public Learner withSource(String text) {
    return new Learner(name, recipe, text);
  }

  /** The recipe is first followed here, so that a learner which is never used costs nothing. */
  private Declarations declared() {
    Declarations known = declared;
    if (known == null) {
      known = Declarations.of(this);
      declared = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return name;
  }
}
