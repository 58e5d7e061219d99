/** Fitting the spiking model's settings to recorded spike statistics. */
@NullMarked
package twostage.fit;

import org.jspecify.annotations.NullMarked;
