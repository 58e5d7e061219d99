/** Panels of how a run learns, and the frames of a video. */
@NullMarked
package twostage.internal.panels.learning;

import org.jspecify.annotations.NullMarked;
