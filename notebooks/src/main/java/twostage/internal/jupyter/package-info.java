/** The Jupyter kernel. Not API. */
@NullMarked
package twostage.internal.jupyter;

import org.jspecify.annotations.NullMarked;
