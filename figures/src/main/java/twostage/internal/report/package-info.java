/** The page of everything that some scripts made. */
@NullMarked
package twostage.internal.report;

import org.jspecify.annotations.NullMarked;
