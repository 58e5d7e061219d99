/** The panels of pitch in a lab's units, for logs and models alike. */
@NullMarked
package twostage.internal.panels.pitch;

import org.jspecify.annotations.NullMarked;
