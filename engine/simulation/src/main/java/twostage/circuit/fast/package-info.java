/**
 * The fast engine, which gives the plain one's numbers up to rounding: its spiking model, and the
 * choice of a circuit.
 */
@NullMarked
package twostage.circuit.fast;

import org.jspecify.annotations.NullMarked;
