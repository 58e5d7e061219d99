/** What the shell's and the notebooks' code can call without an import. */
@NullMarked
package twostage.notebooks;

import org.jspecify.annotations.NullMarked;
