/** Reads a lab's log of renditions. Uses {@code internal.files}. */
@NullMarked
package twostage.internal.files.logs;

import org.jspecify.annotations.NullMarked;
