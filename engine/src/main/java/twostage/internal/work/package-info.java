/** Doing things on several threads. Not API. */
@NullMarked
package twostage.internal.work;

import org.jspecify.annotations.NullMarked;
