/**
 * The fast engine, which gives the plain one's numbers up to rounding: its spiking model, and the
 * choice of a circuit. Uses the circuit's parts, a second core, and the plain engine where it has
 * no shortcut.
 */
@NullMarked
package twostage.internal.circuit.fast;

import org.jspecify.annotations.NullMarked;
