/** What is not API, though it may be public. Uses nothing else of ours. */
@NullMarked
package twostage.internal;

import org.jspecify.annotations.NullMarked;
