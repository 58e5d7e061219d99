/**
 * What follows from an experiment's settings: its steps, students, rule and target. Uses the
 * settings, the table reader and the numerics.
 */
@NullMarked
package twostage.internal.circuit.spec;

import org.jspecify.annotations.NullMarked;
