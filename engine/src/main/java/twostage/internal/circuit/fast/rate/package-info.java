/** The fast engine's rate model. */
@NullMarked
package twostage.internal.circuit.fast.rate;

import org.jspecify.annotations.NullMarked;
