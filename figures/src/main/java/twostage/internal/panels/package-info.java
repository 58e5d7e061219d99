/** What every type of panel shares, and their layout on a page. */
@NullMarked
package twostage.internal.panels;

import org.jspecify.annotations.NullMarked;
