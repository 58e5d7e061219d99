package twostage.settings;

import java.util.function.UnaryOperator;

/**
 * A test of the bird that leaves no trace in it.
 *
 * @param every it is made before renditions from, from + every, from + 2·every, … and after the
 *     last
 * @param repeats the extra renditions of one test
 * @param changes gives its settings from those of a phase
 */
public record Probe(
    String name, int every, int repeats, UnaryOperator<Experiment> changes, int from) {
  /** One that is first made before rendition 0. */
  public Probe(String name, int every, int repeats, UnaryOperator<Experiment> changes) {
    this(name, every, repeats, changes, 0);
  }

  /** Whether it is made before a rendition. */
  public boolean isDue(int rendition) {
    return rendition >= from && (rendition - from) % every == 0;
  }
}
