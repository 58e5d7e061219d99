/**
 * Spike trains, recorded or simulated, and their six statistics. Uses the results and the table
 * reader, and runs nothing.
 */
@NullMarked
package twostage.spikes;

import org.jspecify.annotations.NullMarked;
