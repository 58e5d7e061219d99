/**
 * Carries out what a script declares. Uses the plan of outputs and provenance, and knows no panel
 * or figure.
 */
@NullMarked
package twostage.internal.study;

import org.jspecify.annotations.NullMarked;
