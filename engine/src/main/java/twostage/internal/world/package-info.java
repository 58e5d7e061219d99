/** What the experimenter controls and measures. Uses only the settings. */
@NullMarked
package twostage.internal.world;

import org.jspecify.annotations.NullMarked;
