/**
 * The one style, and drawing in it on any kind of page, in points. Uses the encoders, and knows
 * nothing of runs.
 */
@NullMarked
package twostage.internal.draw;

import org.jspecify.annotations.NullMarked;
