package twostage.lab;

import java.util.List;
import java.util.Optional;
import twostage.results.Recording;
import twostage.settings.Experiment;

/**
 * One simulation of a plan.
 *
 * @param id its key in the store; empty if it has plug-in code that cannot be identified
 * @param seconds a rough guess of its time on one core
 * @param pasts names for the ends of its phases that the store will keep; runs that start alike
 *     share them
 */
public record Run(
    Experiment experiment,
    Recording recording,
    Optional<String> id,
    double seconds,
    List<String> pasts) {
  /** One that shares no past. */
  public Run(Experiment experiment, Recording recording, Optional<String> id, double seconds) {
    this(experiment, recording, id, seconds, List.of());
  }
}
