/**
 * Measures, which turn a run or a bird's log into one number for panels, claims, benchmarks and
 * fits.
 */
@NullMarked
package twostage.measures;

import org.jspecify.annotations.NullMarked;
