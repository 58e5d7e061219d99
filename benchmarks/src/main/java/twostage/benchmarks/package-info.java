/** Benchmarks of both engines, beside Brian2. */
@NullMarked
package twostage.benchmarks;

import org.jspecify.annotations.NullMarked;
