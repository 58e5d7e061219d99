/**
 * Questions about a circuit that are not answered by letting it learn. Uses the circuit's parts and
 * the lab.
 */
@NullMarked
package twostage.analysis;

import org.jspecify.annotations.NullMarked;
