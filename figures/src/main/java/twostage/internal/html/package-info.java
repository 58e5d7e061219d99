/** The pieces of a notebook's page and of the report. */
@NullMarked
package twostage.internal.html;

import org.jspecify.annotations.NullMarked;
