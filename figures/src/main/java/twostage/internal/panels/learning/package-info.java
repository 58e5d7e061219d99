/**
 * Panels of how a run learns, and the frames of a video. Uses what all panels share, and no other
 * group of them.
 */
@NullMarked
package twostage.internal.panels.learning;

import org.jspecify.annotations.NullMarked;
