/** Panels of the circuit's neurons and rule. */
@NullMarked
package twostage.internal.panels.circuit;

import org.jspecify.annotations.NullMarked;
