/** The list of the kinds of bird. Uses each of them, and is the only package that does. */
@NullMarked
package twostage.internal.birds;

import org.jspecify.annotations.NullMarked;
