/**
 * What the experimenter sets up and measures, and what it asks of any bird. Uses no kind of bird.
 */
@NullMarked
package twostage.internal.world;

import org.jspecify.annotations.NullMarked;
