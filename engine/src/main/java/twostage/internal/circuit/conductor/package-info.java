/** The conductor, HVC, which keeps time. Uses no other part of the circuit. */
@NullMarked
package twostage.internal.circuit.conductor;

import org.jspecify.annotations.NullMarked;
