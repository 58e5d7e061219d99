/** What the numbers in a file of spikes mean, whatever its format. It uses the file readers. */
@NullMarked
package twostage.internal.files.spikes;

import org.jspecify.annotations.NullMarked;
