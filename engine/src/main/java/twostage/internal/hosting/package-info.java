/**
 * Where other languages meet the engine: Kotlin's scripts, and learners in Python. Uses {@code
 * internal.files} and the learners' API.
 */
@NullMarked
package twostage.internal.hosting;

import org.jspecify.annotations.NullMarked;
