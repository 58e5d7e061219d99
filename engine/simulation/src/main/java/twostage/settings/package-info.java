/** Experiments, and the settings, units and plug-ins that describe them. */
@NullMarked
package twostage.settings;

import org.jspecify.annotations.NullMarked;
