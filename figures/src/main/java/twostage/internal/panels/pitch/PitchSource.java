package twostage.internal.panels.pitch;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import twostage.InputException;
import twostage.internal.panels.Labels;
import twostage.lab.Session;
import twostage.pitch.PitchLog;
import twostage.pitch.Track;
import twostage.results.Recording;
import twostage.results.Result;
import twostage.settings.Calendar;
import twostage.settings.Experiment;
import twostage.settings.Phase;
import twostage.settings.Sweep;
import twostage.window.Baseline;

/**
 * Birds whose pitch is yet to be computed.
 *
 * @param plan adds their runs to a session's plan
 */
public record PitchSource(
    String name, boolean isReal, Consumer<Session> plan, Function<Session, List<Group>> groups) {
  /**
   * The birds of one curve. A model's have their experiment.
   *
   * @param fromOnset whether their days count from the onset of training
   * @param timed whether their renditions have times of day
   */
  public record Group(
      String label,
      List<Track> birds,
      Optional<Experiment> experiment,
      boolean fromOnset,
      boolean timed) {
    Group with(String name, List<Track> others) {
      return new Group(name, others, experiment, fromOnset, timed);
    }

    Group only(double from, double until) {
      return with(label, birds.stream().map(bird -> bird.between(from, until)).toList());
    }

    /**
     * The same, to stand beside a group of real birds. A model's days count from the end of its
     * baseline then.
     */
    Group sinceOnset() {
      if (!fromOnset && experiment.isEmpty()) {
        throw new InputException(
            "one log's days count from the onset of training, and another's do not; give both a table of training");
      }
      return fromOnset
          ? this
          : new Group(
              label,
              birds.stream().map(bird -> bird.since(bird.onset())).toList(),
              experiment,
              true,
              false);
    }
  }

  public static PitchSource of(Sweep sweep) {
    return new PitchSource(
        "",
        false,
        session -> {
          session.plan(sweep, Recording.ERRORS);
          Labels.requireWindow(session.adjusted(sweep));
        },
        session -> {
          List<List<Result>> cells = session.results(sweep, Recording.ERRORS).cells();
          return IntStream.range(0, cells.size())
              .boxed()
              .flatMap(
                  cell ->
                      bySyllable(
                          Labels.cell(sweep, cell, 0),
                          cells.get(cell).stream().flatMap(run -> Track.all(run).stream()),
                          Optional.of(cells.get(cell).get(0).experiment()),
                          false))
              .toList();
        });
  }

  public static PitchSource of(PitchLog log) {
    return new PitchSource(
        "",
        true,
        session -> log.tracks(),
        session ->
            (log.isGroup()
                    ? Stream.of(new Group("", log.tracks(), Optional.empty(), true, log.isTimed()))
                    : bySyllable(
                        "", log.tracksToAverage().stream(), Optional.empty(), log.isTimed()))
                .toList());
  }

  private static Stream<Group> bySyllable(
      String label, Stream<Track> tracks, Optional<Experiment> experiment, boolean timed) {
    return tracks
        .collect(Collectors.groupingBy(Track::syllable, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            one ->
                new Group(
                    Labels.joined(label, one.getKey()), one.getValue(), experiment, false, timed));
  }

  private PitchSource changed(String what, Function<Group, Stream<Group>> change) {
    return new PitchSource(
        name,
        isReal,
        plan,
        groups.andThen(
            all -> {
              List<Group> left =
                  all.stream()
                      .flatMap(change)
                      .filter(
                          group -> group.birds.stream().anyMatch(bird -> bird.times().length > 0))
                      .toList();
              if (left.isEmpty()) {
                throw new InputException("these birds have no renditions " + what);
              }
              return left;
            }));
  }

  public PitchSource syllable(String syllable) {
    return changed(
        "of a syllable '" + syllable + "'",
        group -> Stream.of(group).filter(one -> one.birds.get(0).syllable().equals(syllable)));
  }

  public PitchSource days(int first, int last) {
    return changed(
            "on days %d to %d".formatted(first, last),
            group -> Stream.of(group.only(first, last + 1.0)))
        .orCalled(first == last ? "day " + first : "days " + first + " to " + last);
  }

  public PitchSource during(String phase) {
    return changed(
            "in " + phase,
            group -> {
              Experiment e =
                  group.experiment.orElseThrow(
                      () ->
                          new InputException(
                              "a log has no phases; pick its days with days(first, last)"));
              Phase own = e.phase(phase);
              return Stream.of(group.only(day(e, own.age()), day(e, own.ageAtEnd())));
            })
        .orCalled(phase);
  }

  /** The day on which a bird has an age. */
  static double day(Experiment e, long age) {
    return Calendar.of(e).between(Baseline.phase(e).age(), age);
  }

  private PitchSource orCalled(String text) {
    return name.isEmpty() ? called(text) : this;
  }

  public PitchSource called(String text) {
    return new PitchSource(text, isReal, plan, groups);
  }
}
