package twostage.learners;

import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * One bird, while a {@link Learner}'s recipe builds it. The recipe asks for parameters, state and
 * random streams, and then says how the bird sings and learns.
 *
 * <p>A new brain is built for every phase and probe, and also when a run is resumed. Only its
 * {@link #state(String) state} is carried over. Any other variable must be set anew in each
 * rendition.
 *
 * <p>An array over the program has a number for each step of channel 0, then for channel 1, and so
 * on.
 */
public interface Brain {
  /** The time step, in ms. */
  double dt();

  /** The steps of the program, in which the bird sings. */
  int programSteps();

  /** The steps in which it listens: those of the program, and of the relaxation after it. */
  int heardSteps();

  /** The number of channels: 1, unless it has {@link Ability#CHANNELS}. */
  int channels();

  /** A copy of the song that it should sing, as an array over the program. */
  double[] target();

  /**
   * The song that it starts with: the target, or for a {@code juvenile} random babble with the
   * target's mean and sd. Only a learner that asks for this can be a juvenile.
   */
  double[] firstSong();

  /** Whether it is a {@code juvenile}, so that its age counts from babble. */
  boolean isJuvenile();

  /** Whether the tutor is {@code silent}: it does not fire. */
  boolean tutorIsSilent();

  /** Whether the tutor is {@code blocked}: it works, but nothing of it reaches the student. */
  boolean tutorIsBlocked();

  /** Whether the tutor is {@code neutral}: it varies, but gives no bias and learns none. */
  boolean tutorIsNeutral();

  /**
   * Whether it hears anything at all. A deaf bird's error is 0, but so is that of a perfect song.
   */
  boolean hears();

  /**
   * Its age in days since the run's start, muted days included. Ask within a rendition or a night.
   */
  double age();

  /** Declares what can be done to the bird. */
  void can(Ability... abilities);

  /**
   * Declares the setting {@code learner.NAME}, and returns its value in this phase. A fit may move
   * it tenfold either way.
   *
   * @param unit "ms" makes it a time. Any other unit is only a label, and "" is none.
   */
  double parameter(String name, Number standard, String unit, String meaning);

  /** The same, for a number without a unit. */
  default double parameter(String name, Number standard) {
    return parameter(name, standard, "", "");
  }

  /** The value of a parameter that is already declared, such as one that a variant inherits. */
  double parameter(String name);

  /**
   * In a variant: gives an inherited parameter another default. Its bounds stay if they were stated
   * and hold the new default. Otherwise they are tenfold either way.
   */
  void changeDefault(String name, Number standard);

  /** Gives a parameter other bounds for a fit. */
  void fitBetween(String name, Number low, Number high);

  /** Keeps a fit from moving these parameters. */
  void hold(String... names);

  /**
   * Holds these parameters, and declares that their defaults were chosen without the benchmarks in
   * view, so that a comparison may use them.
   */
  default void assume(String... names) {
    hold(names);
  }

  /**
   * Declares the benchmarks that its defaults were fitted to, so that the scoreboard marks them.
   */
  void fittedTo(String... benchmarks);

  /**
   * Refuses a parameter's value unless it is fine; {@code expected} says what is, as in "1 or
   * more".
   */
  void require(String name, boolean fine, String expected);

  /** Declares state that starts as a copy of {@code start}. Change the returned array to learn. */
  double[] state(String name, double[] start);

  /** Declares state of so many numbers, which start at 0. */
  default double[] state(String name, int count) {
    return state(name, new double[count]);
  }

  /**
   * Declares state of one number, which starts at 0. In a variant, and within a rendition, it gives
   * the state that already has this name.
   */
  double[] state(String name);

  /**
   * Declares an array in which the steps of one rendition hand numbers on. Unlike state, it must be
   * written anew in each.
   */
  double[] signal(String name, int count);

  /** The signal of a name. Outside a variant, a new name declares one over the program. */
  double[] signal(String name);

  /**
   * Names a part of singing or learning, so that a variant can change it. Run what this returns
   * where the part belongs.
   */
  Runnable step(String name, Runnable body);

  /**
   * Puts other code in the place of a step. Every learner has the steps "sing", "learn" and
   * "night".
   */
  void replace(String step, Runnable body);

  /** The same for code that is handed the step as it was, and may run it. */
  void wrap(String step, Consumer<Runnable> around);

  /** Adds code to the end of a step. */
  default void after(String step, Runnable more) {
    wrap(
        step,
        usual -> {
          usual.run();
          more.run();
        });
  }

  /** After the step "sing": the rendition, which may still be changed. */
  double[] song();

  /** Within the steps of learning: what the bird heard. */
  Heard heard();

  /**
   * The random stream of this name. What the recipe itself draws from it depends on the seed alone.
   */
  Draws draws(String name);

  /**
   * Says how the bird sings a rendition, as an array over the program. It may return the same array
   * each time.
   */
  void sing(Supplier<double[]> song);

  /** A song with one pitch throughout, for {@link #sing}. The next call writes over it. */
  double[] steady(double pitch);

  /**
   * Says how the bird changes after a rendition. This is not called in a probe. A variant's comes
   * after its parent's, and so does its night.
   */
  void learn(Consumer<Heard> change);

  /**
   * Says what happens in the night that ends each day, sung or muted. It has draws of its own. A
   * probe has no night.
   */
  void night(Runnable change);

  /**
   * For a learner with two stages: the tutor's bias and the student's own pitch, each at an index
   * of the program. They should add up to the song without its random part. The panel {@code
   * pitchSplit} shows their means over each window.
   */
  void split(IntToDoubleFunction tutor, IntToDoubleFunction student);
}
