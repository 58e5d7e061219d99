/** The one style, and drawing in it on any kind of page, in points. */
@NullMarked
package twostage.internal.draw;

import org.jspecify.annotations.NullMarked;
