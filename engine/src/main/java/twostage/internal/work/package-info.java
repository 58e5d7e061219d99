/** Doing things on several threads, and failing with a message. Uses nothing else of ours. */
@NullMarked
package twostage.internal.work;

import org.jspecify.annotations.NullMarked;
