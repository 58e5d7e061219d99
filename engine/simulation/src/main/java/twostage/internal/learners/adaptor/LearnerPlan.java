package twostage.internal.learners.adaptor;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import twostage.InputException;
import twostage.base.Spelling;
import twostage.learners.Ability;
import twostage.learners.Learner;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.Time;
import twostage.settings.TutorState;
import twostage.world.BirdPlan;
import twostage.world.Booth;
import twostage.world.NoEffect;
import twostage.world.World;

/** A learner with the settings of one phase or probe, checked. */
record LearnerPlan(World world, Learner learner, Map<String, Integer> stateSizes)
    implements BirdPlan {
  static LearnerPlan of(World world) {
    Experiment e = world.experiment();
    Learner learner = e.get(Keys.learner);
    e.values().keySet().stream()
        .filter(key -> !e.has(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw unknown(e, learner, key);
            });
    learner.parameters().forEach(parameter -> requireUnit(e, parameter));
    Map<Ability, Key<?>> needs = needs(e);
    if (world.program().channels() > 1) {
      needs.put(Ability.CHANNELS, Keys.program.target);
    }
    needs.forEach(
        (ability, key) -> {
          if (!learner.abilities().contains(ability)) {
            throw e.mistake(
                "needs the ability %s, which the learner %s lacks; %s"
                    .formatted(
                        ability,
                        learner,
                        learner.abilities().isEmpty()
                            ? "it declares none with can(…)"
                            : "it has " + StringUtils.join(learner.abilities(), ", ")),
                key);
          }
        });
    if (e.get(Keys.juvenile) && !learner.canBabble()) {
      throw e.mistake(
          "needs a learner whose state starts from firstSong(), and that of %s does not"
              .formatted(learner),
          Keys.juvenile);
    }
    return new LearnerPlan(world, learner, new LiveBrain(world).sizes());
  }

  private static InputException unknown(Experiment e, Learner learner, Key<?> key) {
    List<String> names = learner.parameters().stream().map(Learner.Parameter::name).toList();
    String given = StringUtils.substringAfter(key.name(), ".");
    String nearest = names.isEmpty() ? "" : Spelling.nearest(given, names);
    return e.mistake(
        "is no parameter of the learner %s; %s"
            .formatted(
                learner,
                names.isEmpty()
                    ? "it has none"
                    : Spelling.isNear(given, nearest)
                        ? "did you mean " + Learners.parameter(nearest) + "?"
                        : "it has " + String.join(", ", names)),
        key);
  }

  private static void requireUnit(Experiment e, Learner.Parameter parameter) {
    Key<Object> key = Learners.parameter(parameter.name());
    if (parameter.isTime() != e.get(key) instanceof Time
        && !(parameter.isTime() && e.number(key) == 0)) {
      throw e.mistake(
          parameter.isTime()
              ? "is a time; give it with its unit, such as ms"
              : "is no time; give a number without a unit",
          key);
    }
  }

  /** The abilities that a phase's treatments call for, each with the setting that does. */
  static Map<Ability, Key<?>> needs(Experiment e) {
    Map<Ability, Key<?>> needs = new EnumMap<>(Ability.class);
    for (Ability ability : Ability.values()) {
      Optional<Key<?>> cause =
          switch (ability) {
            case NOISE -> World.used(e, Keys.noise.penalty);
            case SHIFT -> World.used(e, Keys.feedback.shift);
            case DEAFEN -> when(e.get(Keys.feedback.deaf), Keys.feedback.deaf);
            case SILENCE -> when(e.get(Keys.tutor.state) == TutorState.SILENT, Keys.tutor.state);
            case BLOCK -> when(e.get(Keys.tutor.state) == TutorState.BLOCKED, Keys.tutor.state);
            case NEUTRALIZE ->
                when(e.get(Keys.tutor.state) == TutorState.NEUTRAL, Keys.tutor.state);
            case CHANNELS -> Optional.empty();
          };
      cause.ifPresent(key -> needs.put(ability, key));
    }
    return needs;
  }

  private static Optional<Key<?>> when(boolean applies, Key<?> key) {
    return applies ? Optional.of(key) : Optional.empty();
  }

  @Override
  public LearnerBird hatch(Booth booth, boolean plain) {
    return new LearnerBird(world, booth);
  }

  @Override
  public Optional<Size> signal(String name) {
    return Optional.empty();
  }

  @Override
  public double nanos(boolean plain) {
    return 5.0 * world.clock().steps() * world.program().channels();
  }

  @Override
  public double bytes() {
    return 8
        * (4.0 * stateSizes.values().stream().mapToDouble(size -> size).sum()
            + 16.0 * world.clock().steps() * world.program().channels());
  }

  /** What a learner does with a setting is its own affair. */
  @Override
  public Optional<NoEffect> noEffect(Key<?> key, Use use) {
    return Optional.empty();
  }
}
