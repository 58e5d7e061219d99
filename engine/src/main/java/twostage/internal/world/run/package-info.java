/**
 * A bird's way through phases and probes, and what is recorded of it. Uses the world, and no kind
 * of bird.
 */
@NullMarked
package twostage.internal.world.run;

import org.jspecify.annotations.NullMarked;
