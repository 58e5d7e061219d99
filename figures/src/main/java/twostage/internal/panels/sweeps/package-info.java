/** Panels of a sweep's cells. */
@NullMarked
package twostage.internal.panels.sweeps;

import org.jspecify.annotations.NullMarked;
