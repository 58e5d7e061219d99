/** The fast engine's rate model. Uses the model. */
@NullMarked
package twostage.internal.circuit.fast.rate;

import org.jspecify.annotations.NullMarked;
