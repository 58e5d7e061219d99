/**
 * What every type of panel shares, and their layout on a page. Uses the drawing tools and the
 * engine, and not the released figure types.
 */
@NullMarked
package twostage.internal.panels;

import org.jspecify.annotations.NullMarked;
