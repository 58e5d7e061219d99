/** Warns of values that cannot have their effect. Uses the world, and asks the bird. */
@NullMarked
package twostage.internal.hints.ineffective;

import org.jspecify.annotations.NullMarked;
