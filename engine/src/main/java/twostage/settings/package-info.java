/**
 * Experiments, and the settings, units and plug-ins that describe them. Uses only the file and text
 * helpers.
 */
@NullMarked
package twostage.settings;

import org.jspecify.annotations.NullMarked;
