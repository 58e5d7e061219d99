/**
 * Scores models of the bird against real birds' numbers. Uses the lab, and knows no model but by
 * its abilities.
 */
@NullMarked
package twostage.score;

import org.jspecify.annotations.NullMarked;
