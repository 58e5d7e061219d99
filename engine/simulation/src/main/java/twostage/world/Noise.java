package twostage.world;

import twostage.settings.Experiment;
import twostage.settings.Keys;
import twostage.window.Threshold;
import twostage.window.Window;

/** The noise that plays after one syllable, if its mean was on the wrong side of a threshold. */
final class Noise {
  final Window window;
  final Threshold thresholds;
  private final double penalty;
  private final long start;
  private final long end;

  /** The window mean that escapes it; NaN for no noise. */
  double threshold = Double.NaN;

  boolean hit;

  Noise(World world) {
    Experiment e = world.experiment();
    window = world.window();
    thresholds = new Threshold(e);
    penalty = e.number(Keys.noise.penalty);
    start =
        (long) window.to() + world.clock().round(e.number(Keys.noise.delay)) + world.noiseDelay();
    end = start + world.clock().round(e.number(Keys.noise.length));
  }

  void judge(double mean) {
    hit = thresholds.hits(mean, threshold);
  }

  /** The reward that the bird loses in a step, late by its delay. */
  double at(int n) {
    return hit ? ifHit(n) : 0;
  }

  double ifHit(int n) {
    return start <= n && n < end ? penalty : 0;
  }
}
