/** Fitting models to benchmarks, curves and spikes, and comparing what they then predict. */
@NullMarked
package twostage.fit;

import org.jspecify.annotations.NullMarked;
