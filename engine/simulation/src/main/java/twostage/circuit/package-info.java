/** The paper's bird: its checks, its signals and its cost. */
@NullMarked
package twostage.circuit;

import org.jspecify.annotations.NullMarked;
