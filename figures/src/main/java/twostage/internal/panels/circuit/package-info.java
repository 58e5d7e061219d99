/**
 * Panels of the circuit's neurons and rule. Uses what all panels share, and no other group of them.
 */
@NullMarked
package twostage.internal.panels.circuit;

import org.jspecify.annotations.NullMarked;
