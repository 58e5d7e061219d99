/** The paper's bird: its checks, its signals and its cost. */
@NullMarked
package twostage.internal.circuit;

import org.jspecify.annotations.NullMarked;
