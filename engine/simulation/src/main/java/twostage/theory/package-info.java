/**
 * What the linear rate model will do, without running it. It uses the settings and the engines' own
 * step.
 */
@NullMarked
package twostage.theory;

import org.jspecify.annotations.NullMarked;
