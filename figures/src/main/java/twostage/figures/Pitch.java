package twostage.figures;

import twostage.InputException;
import twostage.internal.panels.pitch.PitchSource;
import twostage.internal.panels.pitch.PitchView;
import twostage.pitch.PitchLog;
import twostage.settings.PitchUnit;
import twostage.settings.Runs;

/**
 * The pitch of model birds or of a log, and how it is to be shown: an immutable declaration,
 * changed by copying. Unless changed, it is each day's mean in cents from each bird's own baseline,
 * with a band of one standard error over the birds.
 *
 * <pre>{@code
 * pitchCurve(Pitch.of(training.seeds(8)).unit(PERCENT).smoothed(200).withSd(), Pitch.of(log))
 * }</pre>
 */
public final class Pitch {
  final PitchView view;

  private Pitch(PitchView view) {
    this.view = view;
  }

  /**
   * Of one model bird, or of each cell of a sweep, whose seeds are its birds. Day 0 starts with the
   * baseline's phase.
   */
  public static Pitch of(Runs birds) {
    return new Pitch(new PitchView(PitchSource.of(birds.asSweep())));
  }

  /** Of a log's birds. */
  public static Pitch of(PitchLog log) {
    return new Pitch(new PitchView(PitchSource.of(log)));
  }

  /** In another unit. */
  public Pitch unit(PitchUnit unit) {
    return new Pitch(new PitchView(view.source(), unit, view.smoothing(), view.band()));
  }

  /** As the running mean of so many renditions, in place of daily means. */
  public Pitch smoothed(int renditions) {
    if (renditions < 1) {
      throw new InputException("smoothed needs 1 or more renditions, not " + renditions);
    }
    return new Pitch(new PitchView(view.source(), view.unit(), renditions, view.band()));
  }

  /** With a band of one standard error. For a single bird, every band is over its renditions. */
  public Pitch withSem() {
    return with(PitchView.Band.SEM);
  }

  /** With a band of one standard deviation. */
  public Pitch withSd() {
    return with(PitchView.Band.SD);
  }

  /** With the mean's 95% interval as a band. */
  public Pitch withInterval() {
    return with(PitchView.Band.INTERVAL);
  }

  private Pitch with(PitchView.Band band) {
    return new Pitch(new PitchView(view.source(), view.unit(), view.smoothing(), band));
  }

  private Pitch from(PitchSource source) {
    return new Pitch(new PitchView(source, view.unit(), view.smoothing(), view.band()));
  }

  /** Of one syllable. */
  public Pitch syllable(String name) {
    return from(view.source().syllable(name));
  }

  /** On some days, both included. */
  public Pitch days(int first, int last) {
    return from(view.source().days(first, last));
  }

  /** In one phase of a model. */
  public Pitch during(String phase) {
    return from(view.source().during(phase));
  }

  /** With a name for the legend. */
  public Pitch called(String name) {
    return from(view.source().called(name));
  }
}
