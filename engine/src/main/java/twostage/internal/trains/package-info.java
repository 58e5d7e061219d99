/** What the numbers in a file of spikes mean, whatever its format. It uses only io. */
@NullMarked
package twostage.internal.trains;

import org.jspecify.annotations.NullMarked;
