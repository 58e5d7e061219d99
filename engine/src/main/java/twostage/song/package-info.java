/**
 * A recorded song as a motor program, and a motor program as sound. Uses the settings and results,
 * and runs nothing.
 */
@NullMarked
package twostage.song;

import org.jspecify.annotations.NullMarked;
