/**
 * The paper's bird: its checks, its signals and its cost. Uses the world, its own parts and both
 * engines.
 */
@NullMarked
package twostage.internal.circuit;

import org.jspecify.annotations.NullMarked;
