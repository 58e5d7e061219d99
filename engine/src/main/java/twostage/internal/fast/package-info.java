/** The fast engine: the plain one's numbers up to rounding, with far fewer operations. Not API. */
@NullMarked
package twostage.internal.fast;

import org.jspecify.annotations.NullMarked;
