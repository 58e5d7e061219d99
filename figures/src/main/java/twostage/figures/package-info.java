/**
 * Figures, their panels, videos and claims, as values: declared first, then computed together. Uses
 * the panel types to draw, and the study package to write.
 */
@NullMarked
package twostage.figures;

import org.jspecify.annotations.NullMarked;
