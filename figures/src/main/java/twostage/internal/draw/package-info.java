/** The one style, and drawing in it on any kind of page. Lengths are in points. Not API. */
@NullMarked
package twostage.internal.draw;

import org.jspecify.annotations.NullMarked;
