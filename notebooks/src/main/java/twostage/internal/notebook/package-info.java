/** Notebook files, and running them without Jupyter. Not API. */
@NullMarked
package twostage.internal.notebook;

import org.jspecify.annotations.NullMarked;
