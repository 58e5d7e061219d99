package twostage.score;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.internal.birds.Birds;
import twostage.internal.world.Inputs;
import twostage.internal.world.World;
import twostage.learners.Ability;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.Learners;
import twostage.settings.TutorState;
import twostage.settings.Units;

/**
 * What is done to birds, in days and cents: an immutable value that knows no model. Each starts
 * with two days of baseline. Its days count from 1 after that, or after the training.
 *
 * <pre>{@code
 * Protocol shifted = Protocol.underHeadphones().days(14, day -> day.with(feedback.shift, 50));
 * Measurement fall = shifted.mean(12, 14).times(-1);
 * }</pre>
 */
public final class Protocol {
  /** The renditions of a day. */
  public static final int DAY = 1000;

  static final int BASELINE = 2 * DAY;

  /** The settings of an ordinary day. */
  static final Experiment ORDINARY =
      Experiment.learnerModel(Learners.still).with(Keys.noise.delay, Units.ms(4));

  private static final int REPEATS = 100;
  private static final int MOST_RENDITIONS = 1000 * DAY;

  /** Some renditions, with the settings that differ from an ordinary day's. */
  record Step(int renditions, Map<Key<?>, Object> changes) {}

  /** A probe, first made after so many renditions. */
  record Test(TutorState state, int from, int every) {
    String name() {
      return Keys.tutor.state.format(state) + (every == DAY ? "" : " at the end");
    }

    Experiment addTo(Experiment e, int start) {
      return e.probedBy(name(), every, REPEATS, test -> test.with(Keys.tutor.state, state))
          .with("probe." + name() + ".from", Integer.toString(start + from));
    }
  }

  private static final Protocol PLAIN = new Protocol(false, 0, List.of(), List.of());
  private static final Protocol TRAINED =
      new Protocol(
          false,
          3 * DAY,
          IntStream.of(28, 66, 104)
              .mapToObj(
                  cents ->
                      step(
                          DAY,
                          day -> day.with(Keys.noise.penalty, 1).with(Keys.noise.threshold, cents)))
              .toList(),
          List.of());

  /** The baseline's variability in cents, from the successive differences of its second day. */
  public static final Measurement BASELINE_SD =
      Measurement.of(PLAIN, bird -> steadySd(bird.pitch(-DAY, 0)));

  /** How far the training has moved pitch: the mean of its last 300 renditions. */
  public static final Measurement TRAINED_SHIFT =
      Measurement.of(TRAINED, bird -> StatUtils.mean(bird.pitch(-300, 0)));

  final boolean wholeSong;

  /** The renditions of training, after which day 1 starts. */
  final int training;

  final List<Step> steps;
  final List<Test> tests;

  private Protocol(boolean wholeSong, int training, List<Step> steps, List<Test> tests) {
    this.wholeSong = wholeSong;
    this.training = training;
    this.steps = steps;
    this.tests = tests;
  }

  /** Birds after their baseline, whose pitch is that of a syllable of 10 ms. */
  public static Protocol baseline() {
    return PLAIN;
  }

  /** The same with the whole song for a syllable, as headphones shift it all. */
  public static Protocol underHeadphones() {
    return new Protocol(true, 0, List.of(), List.of());
  }

  /** Birds that then had a day of noise below 28 cents, one below 66 and one below 104. */
  public static Protocol trained() {
    return TRAINED;
  }

  static boolean isTreatment(Key<?> key) {
    return key.name().matches("(noise|feedback)\\.(?!unit).*|tutor\\.state");
  }

  private static Step step(int renditions, UnaryOperator<Experiment> changes) {
    Experiment day = changes.apply(ORDINARY);
    Map<Key<?>, Object> differences = day.values();
    differences.entrySet().removeAll(ORDINARY.values().entrySet());
    differences.keySet().stream()
        .filter(key -> !isTreatment(key))
        .findFirst()
        .ifPresent(
            key -> {
              throw day.mistake(
                  "is the model's affair; a benchmark can set noise.*, feedback.* and tutor.state, in cents",
                  key);
            });
    return new Step(renditions, differences);
  }

  /** With more days. The changes hold for these days only; without any, the birds just sing. */
  public Protocol days(int count, UnaryOperator<Experiment> changes) {
    return renditions((int) Math.min(Integer.MAX_VALUE, (long) count * DAY), changes);
  }

  /** The same for some renditions. */
  public Protocol renditions(int count, UnaryOperator<Experiment> changes) {
    if (count < 1 || count > MOST_RENDITIONS - length() || !tests.isEmpty()) {
      throw new InputException(
          tests.isEmpty()
              ? "a protocol cannot go on for %d renditions; give 1 or more, and at most 1,000 days in all"
                  .formatted(count)
              : "give a protocol all its days first, and then its tests");
    }
    return new Protocol(
        wholeSong,
        training,
        Stream.concat(steps.stream(), Stream.of(step(count, changes))).toList(),
        tests);
  }

  /**
   * With a test in the middle of each day, for each state of the tutor. A test is 100 renditions
   * that leave no trace.
   */
  public Protocol testedAtMidday(TutorState... states) {
    return tested(Stream.of(states).map(state -> new Test(state, training + DAY / 2, DAY)));
  }

  /** With a test after the last rendition, for each state. */
  public Protocol testedAtEnd(TutorState... states) {
    return tested(Stream.of(states).map(this::atEnd));
  }

  private Test atEnd(TutorState state) {
    return new Test(state, training + length(), MOST_RENDITIONS);
  }

  private Protocol tested(Stream<Test> more) {
    return new Protocol(
        wholeSong, training, steps, Stream.concat(tests.stream(), more).distinct().toList());
  }

  /** The renditions from day 1 on. */
  private int length() {
    return steps.stream().mapToInt(Step::renditions).sum() - training;
  }

  /** The mean over birds of any function of a bird's pitches in cents, from day 1 on. */
  public Measurement each(ToDoubleFunction<double[]> ofPitches) {
    return over(0, length(), ofPitches);
  }

  private Measurement over(long from, long until, ToDoubleFunction<double[]> value) {
    requireWithin(from, until);
    return Measurement.of(this, bird -> value.applyAsDouble(bird.pitch((int) from, (int) until)));
  }

  private void requireWithin(long from, long until) {
    if (from < 0 || until <= from || until > length()) {
      throw new InputException(
          "these days are outside the protocol, which runs from day 1 to the end of day "
              + Numbers.exact((double) length() / DAY));
    }
  }

  private Measurement overDays(int first, int last, ToDoubleFunction<double[]> value) {
    return over((first - 1L) * DAY, (long) last * DAY, value);
  }

  /** The mean pitch of some days, both included. */
  public Measurement mean(int firstDay, int lastDay) {
    return overDays(firstDay, lastDay, StatUtils::mean);
  }

  /** The standard deviation of a bird's pitch on those days. */
  public Measurement sd(int firstDay, int lastDay) {
    return overDays(firstDay, lastDay, pitch -> Math.sqrt(StatUtils.variance(pitch)));
  }

  /** The same from successive differences, which slow learning hardly affects. */
  public Measurement steadySd(int firstDay, int lastDay) {
    return overDays(firstDay, lastDay, Protocol::steadySd);
  }

  private static double steadySd(double[] pitch) {
    return Math.sqrt(
        IntStream.range(1, pitch.length)
            .mapToDouble(k -> (pitch[k] - pitch[k - 1]) * (pitch[k] - pitch[k - 1]) / 2)
            .average()
            .orElse(Double.NaN));
  }

  /** The least-squares slope of pitch from day 1 on, in cents a day. */
  public Measurement slope() {
    return each(
        pitch -> {
          SimpleRegression line = new SimpleRegression();
          IntStream.range(0, pitch.length).forEach(k -> line.addData(k, pitch[k]));
          return DAY * line.getSlope();
        });
  }

  /** The mean pitch in the midday tests of some days. */
  public Measurement atMidday(TutorState state, int firstDay, int lastDay) {
    requireWithin((firstDay - 1L) * DAY, (long) lastDay * DAY);
    return test(
        new Test(state, training + DAY / 2, DAY),
        "testedAtMidday",
        (firstDay - 1) * DAY + DAY / 2,
        (lastDay - 1) * DAY + DAY / 2);
  }

  /** The mean pitch in the test at the end. */
  public Measurement atEndWith(TutorState state) {
    return test(atEnd(state), "testedAtEnd", length(), length());
  }

  private Measurement test(Test test, String how, int first, int last) {
    if (!tests.contains(test)) {
      throw new InputException(
          "this protocol has no such test; add %s(%s)"
              .formatted(how, Keys.tutor.state.format(test.state)));
    }
    return Measurement.of(this, bird -> bird.tested(test.name(), first, last));
  }

  /** What a model must be able to do for it. */
  Set<Ability> needs() {
    Set<Ability> needs = EnumSet.noneOf(Ability.class);
    Stream.concat(
            steps.stream().map(Step::changes),
            tests.stream().map(test -> Map.<Key<?>, Object>of(Keys.tutor.state, test.state)))
        .forEach(
            changes -> {
              Experiment day =
                  changes.entrySet().stream()
                      .reduce(
                          ORDINARY,
                          (e, change) -> e.with(change.getKey(), change.getValue(), ""),
                          (a, b) -> b);
              needs.addAll(Birds.needs(World.of(day, new Inputs(), 0)));
            });
    return needs;
  }
}
