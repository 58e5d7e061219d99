/** The fast engine's rate model. */
@NullMarked
package twostage.circuit.fast.rate;

import org.jspecify.annotations.NullMarked;
