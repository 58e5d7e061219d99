/** Benchmarks of both engines, beside Brian2. Uses the engine module alone. */
@NullMarked
package twostage.speed;

import org.jspecify.annotations.NullMarked;
