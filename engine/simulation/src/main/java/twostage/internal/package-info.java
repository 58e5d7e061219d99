/** What is not API, though it may be public. */
@NullMarked
package twostage.internal;

import org.jspecify.annotations.NullMarked;
