/**
 * Fitting the spiking model's settings to recorded spike statistics. Uses the lab, the store and
 * the statistics.
 */
@NullMarked
package twostage.fit;

import org.jspecify.annotations.NullMarked;
