/**
 * The readout, from the students to the motor output and its error. Uses no other part of the
 * circuit.
 */
@NullMarked
package twostage.internal.circuit.readout;

import org.jspecify.annotations.NullMarked;
