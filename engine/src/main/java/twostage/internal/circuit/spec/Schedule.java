package twostage.internal.circuit.spec;

import java.util.List;
import java.util.stream.Stream;
import twostage.settings.Keys;
import twostage.settings.Probe;

/**
 * A whole run, checked: its phases one after the other, and the probes that test them.
 *
 * @param whole the first phase's spec, but with the whole experiment
 */
public record Schedule(CircuitSpec whole, List<Stage> stages, List<Probe> probes) {
  /** A phase, and the setup of each probe in it. */
  public record Stage(CircuitSpec spec, List<CircuitSpec> tests) {
    /** The number of the rendition after its last. */
    public int end() {
      return spec.first() + spec.renditions();
    }
  }

  /** The phase that a rendition is in. */
  public Stage at(int rendition) {
    return stages.stream().filter(stage -> rendition < stage.end()).findFirst().orElseThrow();
  }

  /** Whether its results hold the window means: if it has a window, a phase or a probe. */
  public boolean keepsMeans() {
    return stages.size() > 1
        || !probes.isEmpty()
        || Stream.of(Keys.window.channel, Keys.window.from, Keys.window.to)
            .anyMatch(key -> whole.experiment().find(key).isPresent());
  }
}
