/**
 * The folder that keeps results, and the keys that they are kept under. Uses the setup and a
 * circuit's state, and no engine.
 */
@NullMarked
package twostage.internal.store;

import org.jspecify.annotations.NullMarked;
