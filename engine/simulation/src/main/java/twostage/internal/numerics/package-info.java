/** Random numbers, functions with the same bits everywhere, and lists of spikes. */
@NullMarked
package twostage.internal.numerics;

import org.jspecify.annotations.NullMarked;
