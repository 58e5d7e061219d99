/** The folder that keeps results, and the keys that they are kept under. Not API. */
@NullMarked
package twostage.internal.store;

import org.jspecify.annotations.NullMarked;
