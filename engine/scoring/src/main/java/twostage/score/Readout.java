package twostage.score;

import static twostage.score.Protocol.DAY;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import twostage.InputException;
import twostage.base.Numbers;
import twostage.measures.Measure;
import twostage.pitch.Track;
import twostage.results.ProbeRendition;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.score.Timetable.Test;
import twostage.score.Timetable.View;
import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.PitchUnit;
import twostage.window.Baseline;

/** How numbers are read from the runs of a {@link Protocol}'s birds, and of their controls. */
final class Readout {
  private final Protocol protocol;
  private final Timetable timetable;
  private final View view;

  Readout(Protocol protocol) {
    this.protocol = protocol;
    timetable = protocol.timetable;
    view = timetable.view();
  }

  /** The mean pitch of some days in model birds that live as a real one did. */
  SortedMap<Integer, GroupValue> dailyMeans(Track bird, Set<Integer> days) {
    Protocol control = timetable.isControlled() ? protocol.control() : null;
    SortedMap<Integer, GroupValue> means = new TreeMap<>();
    for (int day : days) {
      ToDoubleFunction<Result> mean = run -> bird.sungBy(own(run)).days(day, day).mean();
      means.put(
          day,
          value(
              control,
              e -> Recording.ERRORS,
              (run, untreated) ->
                  mean.applyAsDouble(run) - (control == null ? 0 : mean.applyAsDouble(untreated))));
    }
    return means;
  }

  GroupValue measured(Function<Experiment, Measure> measure) {
    Function<Experiment, Measure> own =
        measure.andThen(
            one ->
                (view.syllable().isEmpty() ? one : one.syllable(view.syllable()))
                    .counting(track -> track.inSungDays(DAY).since(dayZero(track))));
    return value(
        null, e -> own.apply(e).needs(), (run, none) -> own.apply(run.experiment()).at(run));
  }

  private double dayZero(Track track) {
    return track.onset() + (double) view.origin() / DAY - 1;
  }

  private GroupValue value(
      @Nullable Protocol control,
      Function<Experiment, Recording> needs,
      ToDoubleBiFunction<Result, Result> value) {
    GroupValue own =
        GroupValue.of(
            new GroupValue.OfBird(protocol, control == null ? protocol : control, needs, value));
    GroupValue trained = protocol.trained;
    return trained == null ? own : own.requiring(trained, "training");
  }

  private Result own(Result run) {
    return view.syllable().isEmpty() ? run : run.syllable(view.syllable());
  }

  /** Some renditions, counted from day 1. */
  private Track part(Result run, long from, long until) {
    Track all =
        (timetable.isControlled() ? Track.acrossWindows(own(run), "") : Track.of(own(run)))
            .inSungDays(DAY);
    double first = dayZero(all) + 1 - 0.5 / DAY;
    return all.between(first + (double) from / DAY, first + (double) until / DAY)
        .since(dayZero(all));
  }

  /** A function of the bird, less that of its control if it has one. */
  private GroupValue controlled(ToDoubleFunction<Result> value) {
    return timetable.isControlled()
        ? value(
            protocol.control(),
            e -> Recording.ERRORS,
            (run, control) -> value.applyAsDouble(run) - value.applyAsDouble(control))
        : value(null, e -> Recording.ERRORS, (run, none) -> value.applyAsDouble(run));
  }

  GroupValue meanOf(long from, long until) {
    requireWithin(from, until);
    return controlled(run -> part(run, from, until).mean()).inCents();
  }

  private void requireWithin(long from, long until) {
    if (from < -view.origin() || until <= from || until > timetable.length()) {
      throw new InputException(
          "these days are outside the protocol, which runs from day 1 to the end of day "
              + Numbers.exact((double) timetable.length() / DAY));
    }
  }

  void requireDays(int first, int last) {
    requireWithin(first < 1 ? Long.MIN_VALUE : (first - 1L) * DAY, (long) last * DAY);
  }

  GroupValue slope() {
    if (timetable.steps().stream()
        .skip(view.baseline())
        .dropWhile(step -> step.sung() == 0)
        .anyMatch(step -> step.sung() == 0)) {
      throw new InputException(
          "a protocol counts only the days on which its birds sing, so it has no slope across muted days; use the means of the days before and after them");
    }
    requireWithin(0, timetable.length());
    return controlled(run -> part(run, 0, timetable.length()).slope());
  }

  GroupValue each(ToDoubleFunction<double[]> ofPitches) {
    requireWithin(0, timetable.length());
    boolean controlled = timetable.isControlled();
    return value(
        controlled ? protocol.control() : null,
        e -> Recording.ERRORS,
        (run, control) -> {
          double[] cents = part(run, 0, timetable.length()).pitch(PitchUnit.CENTS);
          if (controlled) {
            SortedMap<Integer, Double> usual =
                part(control, 0, timetable.length()).dailyMeans(PitchUnit.CENTS);
            Arrays.setAll(cents, k -> cents[k] - Objects.requireNonNull(usual.get(1 + k / DAY)));
          }
          return ofPitches.applyAsDouble(cents);
        });
  }

  GroupValue test(Test test, String how, int first, int last) {
    if (!timetable.tests().contains(test)) {
      throw new InputException(
          "this protocol has no such test; add %s(%s)"
              .formatted(how, Keys.tutor.state.format(test.state())));
    }
    return controlled(
            run -> {
              int dayOne = Baseline.phase(run.experiment()).end() + view.origin();
              double mean =
                  own(run).probe(test.name()).stream()
                      .filter(
                          row ->
                              row.rendition() >= dayOne + first && row.rendition() <= dayOne + last)
                      .mapToDouble(ProbeRendition::mean)
                      .average()
                      .orElseThrow();
              return Baseline.of(run.experiment(), own(run).windowMeans())
                  .in(PitchUnit.CENTS, mean);
            })
        .inCents();
  }
}
