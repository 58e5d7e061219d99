/** Where other languages meet the engine: Kotlin's scripts, and learners in Python. */
@NullMarked
package twostage.internal.hosting;

import org.jspecify.annotations.NullMarked;
