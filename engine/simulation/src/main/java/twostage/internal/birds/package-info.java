/** The list of the kinds of bird. */
@NullMarked
package twostage.internal.birds;

import org.jspecify.annotations.NullMarked;
