/** Panels of a sweep's cells. Uses what all panels share, and no other group of them. */
@NullMarked
package twostage.internal.panels.sweeps;

import org.jspecify.annotations.NullMarked;
