/** The conductor, HVC, which keeps time. */
@NullMarked
package twostage.circuit.conductor;

import org.jspecify.annotations.NullMarked;
