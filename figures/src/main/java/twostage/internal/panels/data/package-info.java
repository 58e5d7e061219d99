/** Panels of a lab's tables, spikes, fits and sounds. */
@NullMarked
package twostage.internal.panels.data;

import org.jspecify.annotations.NullMarked;
