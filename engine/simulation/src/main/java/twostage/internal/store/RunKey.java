package twostage.internal.store;

import static twostage.settings.Keys.plasticity;
import static twostage.settings.Keys.program;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import twostage.base.Hashes;
import twostage.base.Numbers;
import twostage.internal.store.code.CodeFingerprint;
import twostage.learners.Learner;
import twostage.results.Matrix;
import twostage.settings.Experiment;
import twostage.settings.Kernel;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Model;
import twostage.settings.SettingsFile;
import twostage.settings.Target;
import twostage.settings.TutorRule;
import twostage.world.Clock;
import twostage.world.World;

/**
 * All that decides a run's numbers. Files stand in it by their contents, and plug-ins by their
 * samples or their code.
 *
 * @param id a hash of the engine, its numerics and {@link #settings}
 */
public record RunKey(String id, String engine) {
  /** Raise this with any change to the bits of any result; a test fails until that is done. */
  public static final int NUMERICS = 1;

  private static final String CORRECTED = "# learners: revision 2\n";

  /** A name is only a label. */
  private static final Pattern PHASE_NAME = Pattern.compile("(?m)^phase\\.\\d+\\.name = .*\\n");

  /**
   * The default lines of each value of {@code model}; a learner's are under "". Its parameters
   * always count.
   */
  private static final Map<String, Set<String>> DEFAULTS =
      Stream.of(Model.values())
          .collect(
              Collectors.toMap(
                  model -> Keys.model.defaultIn(model).map(Keys.model::format).orElse(""),
                  RunKey::defaultLines));

  /** The default song also counts as a default under its own name. */
  private static Set<String> defaultLines(Model model) {
    Set<String> lines = new HashSet<>();
    for (Key<?> key : Keys.allKeys()) {
      key.defaultIn(model)
          .filter(value -> !key.equals(Keys.model))
          .ifPresent(
              value -> {
                lines.add(key + " = " + key.format(value));
                lines.add(
                    key + " = " + key.format(value.equals(Target.SMOOTH) ? model.smooth() : value));
              });
    }
    return lines;
  }

  /** The key of a run; none if it has plug-in code that cannot be identified. */
  public static Optional<RunKey> of(World world, String engine) {
    return settings(world)
        .map(settings -> new RunKey(id(engine, Integer.toString(NUMERICS), settings), engine));
  }

  /**
   * Released defaults never change, so leaving them out loses nothing, and a new setting keeps old
   * keys.
   */
  static String id(String engine, String numerics, String settings) {
    return Hashes.of(
            engine + "\n" + numerics + "\n" + changed(PHASE_NAME.matcher(settings).replaceAll("")))
        .substring(0, 32);
  }

  /** What identifies the settings of one phase, however long it lasts. */
  public static Optional<String> ofAnyLength(World phase) {
    return settings(phase).map(text -> changed(text.replaceFirst("(?m)^renditions = .*\\n", "")));
  }

  /** The model, and the settings that differ from its defaults. */
  static String changed(String settings) {
    Set<String> defaults = DEFAULTS.getOrDefault(EntryFormat.property(settings, "model"), Set.of());
    return settings
        .lines()
        .filter(line -> !defaults.contains(line))
        .collect(Collectors.joining("; "));
  }

  /** The complete settings, with hashes in place of files and functions. */
  static Optional<String> settings(World world) {
    Experiment e = world.experiment();
    Map<Key<?>, String> standIns = new HashMap<>();
    e.files().forEach((key, file) -> standIns.put(key, "file:" + world.inputs().hash(file)));
    for (Key<?> key : e.plugIns()) {
      String identity = identity(world, key);
      if (identity.isEmpty()) {
        return Optional.empty();
      }
      standIns.put(key, identity);
    }
    return Optional.of(SettingsFile.text(e, standIns) + (wasCorrected(e) ? CORRECTED : ""));
  }

  /**
   * Entries without this mark may be wrong: a delay cut the mean error short, bayesian had a day of
   * its own, and a user's learner could keep memory outside its state. Marking only these runs
   * keeps all other keys.
   */
  private static boolean wasCorrected(Experiment e) {
    return e.plugIns().contains(Keys.learner)
        || (e.find(Keys.learner).equals(Optional.of(Learners.bayesian))
            && e.get(Keys.calendar.day) != 1000)
        || (e.find(Keys.learner)
                .filter(List.of(Learners.leaky, Learners.bayesian)::contains)
                .isPresent()
            && e.values().keySet().stream()
                .anyMatch(key -> key.base().equals(Keys.feedback.delay) && e.number(key) > 0));
  }

  /**
   * Whether the run's plug-ins still reach the values that its key was made from. A claim, or
   * another plug-in, may have changed a variable since.
   */
  public static boolean isCurrent(World world) {
    Experiment e = world.experiment();
    return e.plugIns().stream()
        .filter(key -> !key.base().equals(program.target) && !key.base().equals(plasticity.kernel))
        .allMatch(key -> code(e.get(key)).equals(identity(world, key)));
  }

  /** The user's own function in the value of a setting. */
  public static Object function(Object plugIn) {
    return plugIn instanceof TutorRule.Formula tutor
        ? tutor.start()
        : plugIn instanceof Learner learner ? learner.recipe() : plugIn;
  }

  private static String code(Object plugIn) {
    if (plugIn instanceof Learner learner && learner.recipe() instanceof Learner.Variant variant) {
      String parent =
          Learners.builtInLearners().contains(variant.parent())
              ? variant.parent().name()
              : code(variant.parent());
      String change = code(variant.change());
      return parent.isEmpty() || change.isEmpty() ? "" : "code:" + Hashes.of(parent + " " + change);
    }
    return CodeFingerprint.from(function(plugIn))
        .fingerprint()
        .map(hash -> "code:" + hash)
        .orElse("");
  }

  private static String identity(World world, Key<?> key) {
    Object plugIn = world.experiment().get(key);
    return world
        .inputs()
        .once(
            String.class,
            () -> {
              if (plugIn instanceof Target.Formula target) {
                double dt = world.clock().dt();
                double duration = target.duration().value();
                Matrix samples =
                    key.equals(program.target)
                        ? world.program().target()
                        : Matrix.of(
                            Clock.stepsBefore(duration, dt),
                            target.channels(),
                            (n, a) -> target.curve().at(a, n * dt));
                return "samples:"
                    + Hashes.of(
                        Numbers.exact(duration)
                            + " "
                            + target.channels()
                            + " "
                            + Hashes.of(samples.toArray()));
              }
              if (plugIn instanceof Kernel.Formula kernel) {
                return "samples:" + Hashes.of(world.clock().shares(kernel.shape()));
              }
              return code(plugIn);
            },
            key,
            plugIn,
            world.clock());
  }
}
