/**
 * Lets the engine ask for what a script declares, without knowing Kotlin. Uses only {@code
 * internal.files}.
 */
@NullMarked
package twostage.internal.hosting;

import org.jspecify.annotations.NullMarked;
