/** Figures, their panels, videos and claims, as values: declared first, then computed together. */
@NullMarked
package twostage.figures;

import org.jspecify.annotations.NullMarked;
