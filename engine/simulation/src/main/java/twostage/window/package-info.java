/** The targeted syllable, which results need as well as the world. */
@NullMarked
package twostage.window;

import org.jspecify.annotations.NullMarked;
