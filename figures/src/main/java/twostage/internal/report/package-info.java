/**
 * The page of everything that some scripts made. Uses the released figure types and the pieces of
 * HTML.
 */
@NullMarked
package twostage.internal.report;

import org.jspecify.annotations.NullMarked;
