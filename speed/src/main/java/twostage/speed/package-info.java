/** Benchmarks of both engines, beside Brian2. */
@NullMarked
package twostage.speed;

import org.jspecify.annotations.NullMarked;
