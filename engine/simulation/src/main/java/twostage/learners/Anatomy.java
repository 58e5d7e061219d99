package twostage.learners;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Spelling;

/**
 * Not meant for users. What every brain keeps of its recipe: its state, its signals and its steps,
 * by their names.
 */
public abstract class Anatomy implements Brain {
  /** A named part, whose code a variant may change while the brain is built. */
  private static final class Step implements Runnable {
    Runnable body = () -> {};

    @Override
    public void run() {
      body.run();
    }
  }

  /** Its state, in the order in which it was declared. */
  protected final Map<String, double[]> states = new LinkedHashMap<>();

  private final Map<String, double[]> signals = new LinkedHashMap<>();
  private final Map<String, Step> steps = new LinkedHashMap<>();
  private final Set<String> inherited = new HashSet<>();

  /** Where the user gave the last code of each step, for messages. */
  private final Map<String, Throwable> origins = new HashMap<>();

  private final Runnable singing = add("sing");
  private final Runnable learning = add("learn");
  private final Runnable sleeping = add("night");
  private boolean variant;
  private boolean built;
  private double @Nullable [] song;
  private double[] changedSong = {};
  private @Nullable Heard heard;

  private Step add(String name) {
    Step step = new Step();
    if (steps.put(name, step) != null) {
      throw new InputException(
          "there is already a step '%s'; give this one another name, or change that one with replace, wrap or after"
              .formatted(name));
    }
    return step;
  }

  /** What has been declared so far is a parent's. */
  void beginVariant() {
    inherited.addAll(states.keySet());
    variant = true;
  }

  /** Ends its recipe. */
  protected final void finish() {
    built = true;
  }

  /** Whether its recipe has ended. */
  protected final boolean isBuilt() {
    return built;
  }

  /** Refuses a declaration that comes too late. */
  protected final void requireBuilding(String call) {
    if (built) {
      throw new InputException(
          call + " is called within a rendition; call it once, before sing and learn");
    }
  }

  /** Where a step was last given code; nothing if it never was. */
  public final Optional<Throwable> origin(String step) {
    return Optional.ofNullable(origins.get(step));
  }

  /** Its states and signals so far, by their names. */
  public final Map<String, double[]> arrays() {
    Map<String, double[]> all = new LinkedHashMap<>(signals);
    all.putAll(states);
    return all;
  }

  /** All its code, from which its variables can be reached. */
  public final List<Runnable> code() {
    return steps.values().stream().map(step -> step.body).toList();
  }

  /** Sings a rendition. */
  public final double @Nullable [] perform() {
    song = null;
    singing.run();
    return song;
  }

  /** Learns from one. */
  public final void learnFrom(Heard last) {
    heard = last;
    learning.run();
    heard = null;
  }

  /** Passes a night. */
  public final void sleep() {
    sleeping.run();
  }

  @Override
  public final double[] state(String name) {
    double[] known = states.get(name);
    return known != null && (built || inherited.contains(name))
        ? known
        : built ? missing("state", name, states) : state(name, 1);
  }

  private static <T> T missing(String kind, String name, Map<String, T> all) {
    throw new InputException(
        "there is no %s '%s'; there are: %s"
            .formatted(
                kind,
                Spelling.brief(name),
                all.isEmpty() ? "none" : String.join(", ", all.keySet())));
  }

  @Override
  public final double[] signal(String name, int count) {
    requireBuilding("signal");
    double[] values = new double[count];
    if (signals.put(name, values) != null) {
      throw new InputException("the signal '%s' is declared twice".formatted(name));
    }
    return values;
  }

  @Override
  public final double[] signal(String name) {
    double[] known = signals.get(name);
    // In a variant, a misspelt name would otherwise give zeros that nothing reads.
    return known != null
        ? known
        : built || isVariant()
            ? missing("signal", name, signals)
            : signal(name, programSteps() * channels());
  }

  /** Whether a variant's recipe is being followed. */
  protected final boolean isVariant() {
    return variant;
  }

  @Override
  public final Runnable step(String name, Runnable body) {
    requireBuilding("step");
    Step step = add(name);
    step.body = body;
    return step;
  }

  @Override
  public final void replace(String step, Runnable body) {
    if (step.equals("sing")) {
      throw new InputException("to replace how a bird sings, give it sing { … } anew");
    }
    named(step).body = body;
  }

  @Override
  public final void wrap(String name, Consumer<Runnable> around) {
    Step step = named(name);
    Runnable usual = step.body;
    step.body = () -> around.accept(usual);
  }

  private Step named(String name) {
    requireBuilding(name);
    origins.put(name, new Throwable());
    Step step = steps.get(name);
    return step != null ? step : missing("step", name, steps);
  }

  @Override
  public void sing(Supplier<double[]> how) {
    named("sing").body = () -> song = how.get();
  }

  @Override
  public void learn(Consumer<Heard> change) {
    append("learn", () -> change.accept(heard()));
  }

  @Override
  public void night(Runnable change) {
    append("night", change);
  }

  private void append(String step, Runnable more) {
    if (origins.containsKey(step)) {
      after(step, more);
    } else {
      replace(step, more);
    }
  }

  @Override
  @SuppressWarnings(
      "ReferenceEquality") // A song may be the learner's own state, which must stay as it is.
  public final double[] song() {
    double[] sung = song;
    if (sung == null) {
      throw new InputException(
          "song() is asked before the bird has sung; ask it in after(\"sing\") or in learn");
    }
    if (sung != changedSong) {
      changedSong = changedSong.length == sung.length ? changedSong : new double[sung.length];
      System.arraycopy(sung, 0, changedSong, 0, sung.length);
      song = changedSong;
    }
    return changedSong;
  }

  @Override
  public final Heard heard() {
    if (heard == null) {
      throw new InputException(
          "heard() is asked outside learning; ask it within learn, or a step that learn runs");
    }
    return heard;
  }
}
