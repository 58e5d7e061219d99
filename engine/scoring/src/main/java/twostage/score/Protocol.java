package twostage.score;

import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.learners.Ability;
import twostage.measures.Measure;
import twostage.pitch.Track;
import twostage.results.Estimate;
import twostage.score.Timetable.Start;
import twostage.score.Timetable.Test;
import twostage.score.Timetable.View;
import twostage.settings.Experiment;
import twostage.settings.Key;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;
import twostage.settings.TutorState;

/**
 * What is done to birds, in days and cents: a function that takes any model's experiment through
 * it. Birds first sing two days of baseline. Days count from 1 after that, or after the training.
 *
 * <pre>{@code
 * Protocol shifted = Protocol.underHeadphones().days(14, day -> day.with(feedback.shift, 50));
 * GroupValue fall = shifted.mean(12, 14).times(-1);
 * }</pre>
 */
public final class Protocol implements UnaryOperator<Experiment> {
  /** The renditions of a day. */
  public static final int DAY = 1000;

  static final int MOST_RENDITIONS = 1000 * DAY;

  private static final Protocol PLAIN = starting(Start.SYLLABLE);
  private static final Protocol TRAINED = PLAIN.training(day -> day);

  /** The standard deviation of pitch on the baseline's second day, in cents. */
  public static final GroupValue BASELINE_SD = PLAIN.measured(Measure.pitchSd(0, 0));

  /** How far the training has moved pitch: the mean of its last 300 renditions. */
  public static final GroupValue TRAINED_SHIFT = TRAINED.meanOfLast(300);

  final Timetable timetable;

  /** The shift that its training must reach, if it has one. */
  final @Nullable GroupValue trained;

  private Protocol(Timetable timetable, @Nullable GroupValue trained) {
    this.timetable = timetable;
    this.trained = trained;
  }

  private static Protocol starting(Start start) {
    return new Protocol(
        new Timetable(
            start, Step.of(0, e -> e), List.of(), List.of(), new View(0, 0, "", false, null)),
        null);
  }

  private Readout readout() {
    return new Readout(this);
  }

  private Protocol seen(View other) {
    return new Protocol(timetable.withView(other), trained);
  }

  /** Birds after their baseline, whose pitch is that of a syllable of 10 ms. */
  public static Protocol baseline() {
    return PLAIN;
  }

  /** The same with the whole song for a syllable, as headphones shift it all. */
  public static Protocol underHeadphones() {
    return starting(Start.WHOLE_SONG);
  }

  /** Birds that then had a day of noise below 28 cents, one below 66 and one below 104. */
  public static Protocol trained() {
    return TRAINED;
  }

  /** The model's own experiment, in which a circuit learns its song. */
  public static Protocol youth() {
    return starting(Start.YOUTH);
  }

  /** With those three days of noise, under some more changes. Days then count from their end. */
  public Protocol training(UnaryOperator<Experiment> changes) {
    View view = timetable.view();
    Protocol after = this;
    for (int cents : List.of(28, 66, 104)) {
      after =
          after.days(
              1,
              day ->
                  changes.apply(day.with(Keys.noise.penalty, 1).with(Keys.noise.threshold, cents)));
    }
    after =
        after.seen(
            new View(
                view.baseline(),
                view.origin() + after.timetable.length(),
                view.syllable(),
                view.raw(),
                view.life()));
    return new Protocol(after.timetable, after.meanOfLast(300));
  }

  /** With its last day so far as the baseline, from which thresholds and days then count. */
  public Protocol asBaseline() {
    View view = timetable.view();
    return seen(new View(timetable.steps().size(), 0, view.syllable(), view.raw(), view.life()));
  }

  /** With settings that hold from the first rendition on, such as a target. */
  public Protocol with(UnaryOperator<Experiment> changes) {
    if (!timetable.throughout().keys().isEmpty()) {
      throw new InputException("this protocol already has its own settings; give them all at once");
    }
    return new Protocol(timetable.withThroughout(Step.of(0, changes)), trained);
  }

  /** With more days. The changes hold for these days only; without any, the birds just sing. */
  public Protocol days(int count, UnaryOperator<Experiment> changes) {
    return renditions((int) Math.min(Integer.MAX_VALUE, (long) count * DAY), changes);
  }

  /** The same for some renditions. */
  public Protocol renditions(int count, UnaryOperator<Experiment> changes) {
    if (count < 1
        || count > MOST_RENDITIONS - timetable.length()
        || !timetable.tests().isEmpty()
        || isYouth()) {
      throw new InputException(
          isYouth()
              ? "a youth has no days; go on from baseline"
              : timetable.tests().isEmpty()
                  ? "a protocol cannot go on for %d renditions; give 1 or more, and at most 1,000 days in all"
                      .formatted(count)
                  : "give a protocol all its days first, and then its tests");
    }
    return new Protocol(
        timetable.withSteps(
            Stream.concat(timetable.steps().stream(), Stream.of(Step.of(count, changes))).toList()),
        trained);
  }

  /**
   * With a test in the middle of each day, for each state of the tutor. A test is 100 renditions
   * that leave no trace.
   */
  public Protocol testedAtMidday(TutorState... states) {
    return tested(Stream.of(states).map(timetable::atMidday));
  }

  /** With a test after the last rendition, for each state. */
  public Protocol testedAtEnd(TutorState... states) {
    return tested(Stream.of(states).map(timetable::atEnd));
  }

  private Protocol tested(Stream<Test> more) {
    return new Protocol(
        timetable.withTests(Stream.concat(timetable.tests().stream(), more).distinct().toList()),
        trained);
  }

  /** The same birds without their noise and their shifts. */
  public Protocol control() {
    return new Protocol(
        timetable
            .withThroughout(timetable.throughout().untreated())
            .withSteps(timetable.steps().stream().map(Step::untreated).toList()),
        null);
  }

  /** The same birds, whose pitch is measured as it is and not against their control. */
  public Protocol raw() {
    View view = timetable.view();
    return seen(new View(view.baseline(), view.origin(), view.syllable(), true, view.life()));
  }

  /** The same birds, measured in a named syllable. */
  public Protocol syllable(String name) {
    View view = timetable.view();
    return seen(new View(view.baseline(), view.origin(), name, view.raw(), view.life()));
  }

  /** A model's experiment under this protocol. */
  @Override
  public Experiment apply(Experiment bird) {
    return timetable.apply(bird);
  }

  /**
   * Each day's mean pitch from a real bird's onset on, in model birds that live its days. They have
   * a baseline of its length.
   */
  SortedMap<Integer, GroupValue> livedBy(Track bird) {
    View view = timetable.view();
    SortedMap<Integer, Double> days = bird.dailyMeans(PitchUnit.CENTS).tailMap(0);
    if (isYouth()
        || !timetable.tests().isEmpty()
        || (!days.isEmpty() && timetable.length() + view.origin() < (days.lastKey() + 1L) * DAY)) {
      throw new InputException(
          isYouth() || !timetable.tests().isEmpty()
              ? "a group's protocol is days of singing, without tests"
              : "%s sang until day %d from its onset, so the protocol needs %d days"
                  .formatted(bird, days.lastKey(), days.lastKey() + 1));
    }
    List<Step> all =
        view.baseline() > 0
            ? timetable.steps()
            : Stream.concat(Stream.of(Step.of(DAY, e -> e)), timetable.steps().stream()).toList();
    Protocol lived =
        new Protocol(
            timetable
                .withSteps(all)
                .withView(
                    new View(Math.max(1, view.baseline()), 0, view.syllable(), view.raw(), bird)),
            null);
    return new Readout(lived).dailyMeans(bird, days.keySet());
  }

  /** The mean over birds of any measure, as it is. In a measure of pitch, days count as here. */
  public GroupValue measured(Measure measure) {
    return measured(e -> measure);
  }

  /** The same for a measure that depends on the model's experiment, such as on its length. */
  public GroupValue measured(Function<Experiment, Measure> measure) {
    return readout().measured(measure);
  }

  /** The same, less its value in the control. */
  public GroupValue effectOn(Measure measure) {
    return measured(measure).minus(control().measured(measure));
  }

  /** The mean pitch of some days, both included. */
  public GroupValue mean(int firstDay, int lastDay) {
    readout().requireDays(firstDay, lastDay);
    return readout().meanOf((firstDay - 1L) * DAY, (long) lastDay * DAY);
  }

  /** The mean pitch of a day's first renditions. */
  public GroupValue meanOfFirst(int count, int day) {
    return readout().meanOf((day - 1L) * DAY, (day - 1L) * DAY + count);
  }

  /** The mean pitch of its last renditions. */
  public GroupValue meanOfLast(int count) {
    return readout().meanOf(timetable.length() - count, timetable.length());
  }

  /** The least-squares slope of pitch from day 1 on, in cents a day. */
  public GroupValue slope() {
    return readout().slope();
  }

  /** The standard deviation of pitch within a day, as the mean of some days. */
  public GroupValue sd(int firstDay, int lastDay) {
    readout().requireDays(firstDay, lastDay);
    return measured(Measure.pitchSd(firstDay, lastDay));
  }

  /** The standard deviation from successive differences, which slow changes hardly affect. */
  public GroupValue steadySd(int firstDay, int lastDay) {
    readout().requireDays(firstDay, lastDay);
    return measured(
        Measure.ofPitch(
            "SD",
            track -> Estimate.steadySd(track.days(firstDay, lastDay).pitch(PitchUnit.CENTS))));
  }

  /**
   * The mean over birds of any function of a bird's pitches from day 1 on, each less the control's
   * mean of that day.
   */
  public GroupValue each(ToDoubleFunction<double[]> ofPitches) {
    return readout().each(ofPitches);
  }

  /** The mean pitch in the midday tests of some days. */
  public GroupValue atMidday(TutorState state, int firstDay, int lastDay) {
    readout().requireDays(firstDay, lastDay);
    return readout()
        .test(
            timetable.atMidday(state),
            "testedAtMidday",
            (firstDay - 1) * DAY + DAY / 2,
            (lastDay - 1) * DAY + DAY / 2);
  }

  /** The mean pitch in the test at the end. */
  public GroupValue atEndWith(TutorState state) {
    return readout()
        .test(timetable.atEnd(state), "testedAtEnd", timetable.length(), timetable.length());
  }

  boolean isYouth() {
    return timetable.start() == Start.YOUTH;
  }

  /** The settings that it gives. */
  Stream<Key<?>> keys() {
    return timetable.keys();
  }

  /** What a model must be able to do for it. */
  Set<Ability> needs() {
    return timetable.needs();
  }
}
