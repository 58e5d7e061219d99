/** The pieces of a notebook's page and of the report. Uses only the file reader. */
@NullMarked
package twostage.internal.html;

import org.jspecify.annotations.NullMarked;
