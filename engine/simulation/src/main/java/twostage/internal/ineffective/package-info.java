/** Warns of values that cannot have their effect. */
@NullMarked
package twostage.internal.ineffective;

import org.jspecify.annotations.NullMarked;
