/** The Jupyter kernel. */
@NullMarked
package twostage.internal.jupyter;

import org.jspecify.annotations.NullMarked;
