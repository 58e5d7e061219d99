/** Evaluating cells of Java on JShell. Not API. */
@NullMarked
package twostage.internal.cells;

import org.jspecify.annotations.NullMarked;
