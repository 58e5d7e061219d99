/** Reads a lab's log of renditions. */
@NullMarked
package twostage.internal.files.logs;

import org.jspecify.annotations.NullMarked;
