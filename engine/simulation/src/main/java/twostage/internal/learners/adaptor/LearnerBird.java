package twostage.internal.learners.adaptor;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.ModelFailure;
import twostage.base.UserFaults;
import twostage.internal.store.code.Variables;
import twostage.learners.Heard;
import twostage.results.Matrix;
import twostage.results.Recording;
import twostage.settings.Calendar;
import twostage.settings.Keys;
import twostage.window.Window;
import twostage.world.Bird;
import twostage.world.BirdState;
import twostage.world.Booth;
import twostage.world.World;

/**
 * Runs a learner's rules, and turns what goes wrong in them into a mistake with its line and
 * rendition.
 */
final class LearnerBird implements Bird {
  /**
   * Looking through the state can take longer than a rendition, so it waits unless the song shows a
   * fault.
   */
  private static final int BETWEEN_LOOKS = 64;

  private final World world;
  private Booth booth;
  private final LiveBrain brain;
  private final LiveBrain.Stream[] streams;
  private final double[][] sung;

  /** The bird's own, and then each named syllable's. */
  private final List<Window> windows;

  private final int lastOfPhase;
  private final Calendar calendar;
  private final boolean hasNights;
  private int rendition;
  private boolean inProbe;

  LearnerBird(World world, Booth booth) {
    this.world = world;
    this.booth = booth;
    brain = new LiveBrain(world);
    hasNights = brain.origin("night").isPresent();
    streams = brain.streams.values().toArray(LiveBrain.Stream[]::new);
    sung = new double[brain.channels()][brain.programSteps()];
    windows = world.syllables().stream().map(World::window).toList();
    lastOfPhase = world.first() + world.renditions() - 1;
    calendar = Calendar.of(world.experiment());
  }

  @Override
  public void perform(int rendition, long probe) {
    this.rendition = rendition;
    inProbe = probe != 0;
    for (LiveBrain.Stream stream : streams) {
      stream.start(rendition, probe);
    }
    long age = world.age() + rendition - world.first();
    brain.age = calendar.between(0, age);
    take(sing());
    Heard heard = booth.play(sung);
    if (!Double.isFinite(booth.error())) {
      requireFiniteSong();
    }
    if (!inProbe) {
      try {
        brain.learnFrom(heard);
      } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
        throw ModelFailure.of(UserFaults.of(when() + ", in learn", thrown));
      }
    }
    if (!inProbe && hasNights) {
      // Each day of silence that follows has its night too.
      for (long day = calendar.day(age); day < calendar.day(age + 1); day++) {
        endDay(day + 1);
      }
    }
    if (rendition % BETWEEN_LOOKS == 0 || rendition == lastOfPhase) {
      requireFiniteState(rendition);
    }
  }

  @Override
  public void sleep(int night) {
    rendition = world.first() - 1;
    endDay(calendar.day(world.age()) + night + 1);
  }

  private void endDay(long days) {

    brain.age = (double) days;
    // A probe's draws have odd numbers, so the even ones are free for nights.
    for (LiveBrain.Stream stream : streams) {
      stream.start(rendition, 2 * days);
    }
    try {
      brain.sleep();
    } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
      throw ModelFailure.of(UserFaults.of(whose() + " failed in night " + days, thrown));
    }
    requireFiniteState(rendition);
  }

  private double @Nullable [] sing() {
    try {
      return brain.perform();
    } catch (RuntimeException | StackOverflowError | AssertionError thrown) {
      throw ModelFailure.of(UserFaults.of(when() + ", in sing", thrown));
    }
  }

  private void take(double @Nullable [] song) {
    int steps = sung[0].length;
    if (song == null || song.length != steps * sung.length) {
      throw ModelFailure.of(
          UserFaults.at(
              origin(),
              "%s: sing gives %s, where the program needs %d, one for each step%s. For one pitch throughout, give steady(pitch)"
                  .formatted(
                      when(),
                      song == null
                          ? "nothing"
                          : song.length + (song.length == 1 ? " number" : " numbers"),
                      steps * sung.length,
                      sung.length > 1 ? " of each channel" : "")));
    }
    for (int a = 0; a < sung.length; a++) {
      System.arraycopy(song, a * steps, sung[a], 0, steps);
    }
  }

  /** A song that is finite but huge has diverged, which is a result and no mistake. */
  private void requireFiniteSong() {
    for (double[] channel : sung) {
      for (int n = 0; n < channel.length; n++) {
        if (!Double.isFinite(channel[n])) {
          requireFiniteState(Math.max(0, rendition - 1));
          throw ModelFailure.of(
              UserFaults.at(
                  origin(),
                  "%s: sing gives %s at step %d; it must be finite"
                      .formatted(when(), channel[n], n)));
        }
      }
    }
  }

  private void requireFiniteState(int after) {
    brain
        .states()
        .forEach(
            (name, values) -> {
              for (int k = 0; k < values.length; k++) {
                if (!Double.isFinite(values[k])) {
                  throw ModelFailure.of(
                      UserFaults.at(
                          brain.origin("learn").orElseGet(this::origin),
                          "%s has made its state %s[%d] %s by the end of rendition %d; it must stay finite"
                              .formatted(whose(), name, k, values[k], after)));
                }
              }
            });
  }

  private String whose() {
    return "the learner %s (seed %d)".formatted(brain.learner, world.experiment().get(Keys.seed));
  }

  private String when() {
    return whose() + " failed in " + (inProbe ? "a probe at " : "") + "rendition " + rendition;
  }

  /**
   * Lets it sing on beside a twin that has only its state. A variable that is merely scratch space
   * soon becomes equal in both. One that stays different, or changes the song or the state, is
   * memory.
   */
  @Override
  public void requireAllInState(int next) {
    if (!world.experiment().plugIns().contains(Keys.learner)) {
      return;
    }
    BirdState own = state(next);
    LearnerBird twin = new LearnerBird(world, new Booth(world));
    twin.restore(own);
    Optional<String> variable = variables().differing(twin.variables());
    double[][] means = new double[windows.size()][Contract.RENDITIONS];
    booth = new Booth(world);
    try {
      for (int k = 0; k < Contract.RENDITIONS && variable.isPresent(); k++) {
        for (LearnerBird bird : List.of(twin, this)) {
          bird.performAfter(means, k, next + k);
        }
        if (!Arrays.deepEquals(sung, twin.sung) || !state(0).equals(twin.state(0))) {
          break;
        }
        boolean look = Integer.bitCount(k + 1) == 1 || k + 1 == Contract.RENDITIONS;
        variable = look ? variables().differing(twin.variables()) : variable;
      }
    } catch (InputException beyondTheRun) {
      // The learner need not work in renditions that nobody asked for.
      return;
    } finally {
      restore(own);
    }
    if (variable.isPresent()) {
      throw mistake(
          "keeps %s from one rendition to the next, outside its state. That would be lost in each new phase, probe and resumed run; declare it with state(…)"
              .formatted(variable.get()));
    }
  }

  /** Sings outside a run, after {@code count} window means of each syllable, and adds its own. */
  void performAfter(double[][] means, int count, int number) {
    booth.aim(means, count);
    perform(number, 0);
    for (int k = 0; k < means.length; k++) {
      means[k][count] = booth.windowMean(k);
    }
  }

  /** The user's functions hold all of this bird's variables. */
  private Variables variables() {
    return Variables.of(brain.code());
  }

  private Throwable origin() {
    return brain.origin("sing").orElseThrow();
  }

  /** A mistake of the learner as a whole, at the line of its song. */
  InputException mistake(String problem) {
    return UserFaults.at(origin(), "the learner " + brain.learner + " " + problem);
  }

  @Override
  public BirdState state(int rendition) {
    Map<String, Matrix> parts = new HashMap<>();
    brain.states().forEach((name, values) -> parts.put(name, Matrix.of(values.length, values)));
    return new BirdState(rendition, parts);
  }

  @Override
  public void restore(BirdState state) {
    brain
        .states()
        .forEach(
            (name, values) -> {
              double[] saved = state.get(name).toArray();
              if (saved.length != values.length) {
                throw mistake(
                    "has %d numbers in its state '%s' at rendition %d, and had %d; no phase or probe can change that"
                        .formatted(values.length, name, state.rendition(), saved.length));
              }
              System.arraycopy(saved, 0, values, 0, values.length);
            });
  }

  @Override
  public Matrix signal(String name) {
    double[] values = brain.states().get(name.substring(Recording.STATE.length()));
    if (values == null) {
      LiveBrain.Split split = Objects.requireNonNull(brain.split);
      values =
          windows.stream()
              .flatMapToDouble(
                  window ->
                      DoubleStream.of(mean(split.tutor(), window), mean(split.student(), window)))
              .toArray();
    }
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      requireFiniteState(rendition);
      throw mistake("gives a split that is not finite in rendition " + rendition);
    }
    return Matrix.of(values.length, values);
  }

  private double mean(IntToDoubleFunction part, Window window) {
    int start = window.channel() * sung[0].length;
    try {
      return IntStream.range(start + window.from(), start + window.to())
          .mapToDouble(part)
          .average()
          .orElseThrow();
    } catch (RuntimeException thrown) {
      throw ModelFailure.of(UserFaults.of(when() + ", in split", thrown));
    }
  }
}
