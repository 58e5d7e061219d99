package twostage.song;

import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.settings.Time;

/** One labelled part of a song, with its times from the start of the motor program. */
public record Syllable(String label, Time from, Time to) {
  /** A copy of an experiment whose window is this syllable, in one channel. */
  public Experiment asWindowOf(Experiment experiment, int channel) {
    return experiment
        .with(Keys.window.channel, channel)
        .with(Keys.window.from, from)
        .with(Keys.window.to, to);
  }
}
