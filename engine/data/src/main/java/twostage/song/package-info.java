/** A recorded song as a motor program, and a motor program as sound. */
@NullMarked
package twostage.song;

import org.jspecify.annotations.NullMarked;
