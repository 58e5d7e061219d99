package twostage.settings;

import java.util.function.UnaryOperator;

/**
 * A test of the circuit that leaves no trace in it.
 *
 * @param every it is made before renditions 0, every, 2·every, … and after the last
 * @param repeats the extra renditions of one test
 * @param changes gives its settings from those of a phase
 */
public record Probe(String name, int every, int repeats, UnaryOperator<Experiment> changes) {}
