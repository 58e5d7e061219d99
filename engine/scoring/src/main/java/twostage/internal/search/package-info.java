/** The numerics of fitting. A point gives each setting as a share of its range, from 0 to 1. */
@NullMarked
package twostage.internal.search;

import org.jspecify.annotations.NullMarked;
