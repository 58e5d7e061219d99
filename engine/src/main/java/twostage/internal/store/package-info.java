/**
 * The folder that keeps results, and the keys that they are kept under. Uses the world and a bird's
 * state, and no kind of bird.
 */
@NullMarked
package twostage.internal.store;

import org.jspecify.annotations.NullMarked;
