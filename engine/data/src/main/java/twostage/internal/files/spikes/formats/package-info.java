/**
 * One class for each format of spike files, and their detection. It uses the layouts of trains, and
 * arrays.
 */
@NullMarked
package twostage.internal.files.spikes.formats;

import org.jspecify.annotations.NullMarked;
