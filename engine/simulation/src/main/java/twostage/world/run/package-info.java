/** A bird's way through phases and probes, and what is recorded of it. */
@NullMarked
package twostage.world.run;

import org.jspecify.annotations.NullMarked;
