/** Doing things on several threads, and failing with a message. Uses only the setup's clock. */
@NullMarked
package twostage.internal.work;

import org.jspecify.annotations.NullMarked;
