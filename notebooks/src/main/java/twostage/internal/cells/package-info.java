/** Evaluating cells of Java on JShell. */
@NullMarked
package twostage.internal.cells;

import org.jspecify.annotations.NullMarked;
