/** Scores models of the bird against real birds' numbers. */
@NullMarked
package twostage.score;

import org.jspecify.annotations.NullMarked;
