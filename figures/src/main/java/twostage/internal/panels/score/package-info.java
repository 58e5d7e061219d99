/** The panels of the scoreboard. Each uses a scoring's results, and no model. */
@NullMarked
package twostage.internal.panels.score;

import org.jspecify.annotations.NullMarked;
