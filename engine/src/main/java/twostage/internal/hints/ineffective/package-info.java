/** Warns of values that cannot have their effect. Uses the checks and the model's parts. */
@NullMarked
package twostage.internal.hints.ineffective;

import org.jspecify.annotations.NullMarked;
