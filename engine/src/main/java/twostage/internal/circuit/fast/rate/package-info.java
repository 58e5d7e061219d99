/** The fast engine's rate model. Uses the circuit's parts. */
@NullMarked
package twostage.internal.circuit.fast.rate;

import org.jspecify.annotations.NullMarked;
