/**
 * Panels of a lab's tables, spikes, fits and sounds. Uses what all panels share, and no other group
 * of them.
 */
@NullMarked
package twostage.internal.panels.data;

import org.jspecify.annotations.NullMarked;
