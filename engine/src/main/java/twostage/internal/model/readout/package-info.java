/**
 * The readout, from the students to the motor output and its error. Uses no other part of the
 * circuit.
 */
@NullMarked
package twostage.internal.model.readout;

import org.jspecify.annotations.NullMarked;
