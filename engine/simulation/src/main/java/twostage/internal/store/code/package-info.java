/** Tells whether a user's function is still the same, from its bytecode. */
@NullMarked
package twostage.internal.store.code;

import org.jspecify.annotations.NullMarked;
