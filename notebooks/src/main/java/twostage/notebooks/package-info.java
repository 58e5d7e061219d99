/**
 * What the shell's and the notebooks' code can call without an import. Uses the current cell, the
 * lab and figures.
 */
@NullMarked
package twostage.notebooks;

import org.jspecify.annotations.NullMarked;
