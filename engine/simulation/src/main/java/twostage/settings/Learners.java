package twostage.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import twostage.InputException;
import twostage.base.Scripts;
import twostage.base.Spelling;
import twostage.base.TextFile;
import twostage.learners.Learner;
import twostage.learners.builtin.BasalGanglia;
import twostage.learners.builtin.Bayesian;
import twostage.learners.builtin.Leaky;
import twostage.learners.builtin.Perturbation;
import twostage.learners.builtin.Songbird;
import twostage.learners.builtin.Still;

/** The built-in learners, and the keys of a learner's parameters. Meant for static import. */
public final class Learners {
  /** The paper's student, taught by a tutor that learns a bias from reward. */
  public static final Learner basalGanglia = Learner.of("basalGanglia", BasalGanglia::build);

  /** A variant of that one, with more of a real bird's variability, nights and deafness. */
  public static final Learner songbird =
      Learner.variantOf(basalGanglia, "songbird", Songbird::build);

  /** One stage that keeps the variations which went with reward. */
  public static final Learner perturbation = Learner.of("perturbation", Perturbation::build);

  /** Corrects a share of each error, and forgets a share of its correction. */
  public static final Learner leaky = Learner.of("leaky", Leaky::build);

  /** Updates a belief about the right pitch every night. */
  public static final Learner bayesian = Learner.of("bayesian", Bayesian::build);

  /** The control, which learns nothing. */
  public static final Learner still = Learner.of("still", Still::build);

  static final String PREFIX = "learner.";
  private static final Domain<Object> PARAMETER = Domain.parameter();

  /** Experiments are equal only if they have the very same learner. */
  private static final Map<List<Object>, Learner> READ = new ConcurrentHashMap<>();

  private Learners() {}

  /** All six. */
  public static List<Learner> builtInLearners() {
    return List.of(basalGanglia, songbird, perturbation, leaky, bayesian, still);
  }

  /** The setting {@code learner.NAME}, which takes a number or a time. */
  public static Key<Object> parameter(String name) {
    if (!name.matches("[A-Za-z]\\w{0,39}")) {
      throw new InputException(
          "there is no setting '%s'; write a parameter's name after the dot, as in learner.rate"
              .formatted(Spelling.brief(PREFIX + name)));
    }
    return new Key<>(
        PREFIX + name, PARAMETER, null, null, "", "A parameter of the learner", Trait.PARAMETER);
  }

  /** The keys of a learner's parameters, with their defaults. */
  static Map<Key<?>, Object> defaults(Learner learner) {
    Map<Key<?>, Object> defaults = new LinkedHashMap<>();
    learner
        .parameters()
        .forEach(
            p ->
                defaults.put(
                    parameter(p.name()), p.isTime() ? Units.ms(p.standard()) : p.standard()));
    return defaults;
  }

  /** The learner of a script. Of several, {@code FILE#NAME} picks one. */
  static Learner read(Path given) {
    String[] parts = String.valueOf(given.getFileName()).split("(?<=\\.exp\\.kts)#", 2);
    Path file = given.resolveSibling(parts[0]).toAbsolutePath().normalize();
    if (!parts[0].endsWith(".exp.kts")) {
      List<String> names = builtInLearners().stream().map(Learner::name).toList();
      throw new InputException(
          "there is no learner '%s'; %sgive one of %s, or a script that defines one, as in mine.exp.kts"
              .formatted(
                  Spelling.brief(parts[0]),
                  Spelling.isNear(parts[0], Spelling.nearest(parts[0], names))
                      ? "did you mean " + Spelling.nearest(parts[0], names) + "? Otherwise "
                      : "",
                  String.join(", ", names)));
    }
    List<Learner> all = Scripts.read(file, Learner.class);
    List<Learner> found =
        all.stream().filter(one -> parts.length == 1 || one.name().equals(parts[1])).toList();
    if (found.size() != 1) {
      throw new InputException(
          TextFile.name(file)
              + (all.isEmpty()
                  ? " defines no learner; 'twostage new NAME --learner' writes an example"
                  : " defines the learners %s; pick one, as in %s#%s"
                      .formatted(all, parts[0], all.get(0))));
    }
    String source = file + (all.size() > 1 ? "#" + found.get(0) : "");
    return READ.computeIfAbsent(
        List.of(found.get(0), source), key -> found.get(0).withSource(source));
  }
}
