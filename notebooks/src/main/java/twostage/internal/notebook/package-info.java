/** Notebook files, and running them without Jupyter. */
@NullMarked
package twostage.internal.notebook;

import org.jspecify.annotations.NullMarked;
