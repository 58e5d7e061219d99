/** What the experimenter sets up and measures, and what it asks of any bird. */
@NullMarked
package twostage.world;

import org.jspecify.annotations.NullMarked;
