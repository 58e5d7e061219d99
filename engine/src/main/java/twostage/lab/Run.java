package twostage.lab;

import java.util.Optional;
import twostage.results.Recording;
import twostage.settings.Experiment;

/**
 * One simulation of a plan.
 *
 * @param id its key in the store; empty if it has plug-in code that cannot be identified
 * @param seconds a rough guess of its time on one core
 */
public record Run(
    Experiment experiment, Recording recording, Optional<String> id, double seconds) {}
