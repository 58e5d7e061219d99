/** The fast engine's rate model. Uses the model. */
@NullMarked
package twostage.internal.fast.rate;

import org.jspecify.annotations.NullMarked;
