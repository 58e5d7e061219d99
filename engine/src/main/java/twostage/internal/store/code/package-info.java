/**
 * Tells whether a user's function is still the same, from its bytecode. Uses the settings and ASM.
 */
@NullMarked
package twostage.internal.store.code;

import org.jspecify.annotations.NullMarked;
