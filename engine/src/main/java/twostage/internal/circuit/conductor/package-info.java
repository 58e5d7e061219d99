/** The conductor, HVC, which keeps time. */
@NullMarked
package twostage.internal.circuit.conductor;

import org.jspecify.annotations.NullMarked;
