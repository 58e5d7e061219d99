/** Evaluating cells of Java on JShell. Uses the lab and figures, and none of the three ways in. */
@NullMarked
package twostage.internal.cells;

import org.jspecify.annotations.NullMarked;
