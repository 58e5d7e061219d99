/** Doing things on several threads, and failing with a message. */
@NullMarked
package twostage.internal.work;

import org.jspecify.annotations.NullMarked;
