/** Panels of what the theory says. It uses the theory and the drawing. */
@NullMarked
package twostage.internal.panels.theory;

import org.jspecify.annotations.NullMarked;
