/** The targeted syllable, which results need as well as the world. Uses only the settings. */
@NullMarked
package twostage.window;

import org.jspecify.annotations.NullMarked;
