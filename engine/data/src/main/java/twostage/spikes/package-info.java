/** Spike trains, recorded or simulated, and their six statistics. */
@NullMarked
package twostage.spikes;

import org.jspecify.annotations.NullMarked;
