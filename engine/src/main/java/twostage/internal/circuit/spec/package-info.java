/** What all parts of a circuit share: its sizes, rule, readout and state. */
@NullMarked
package twostage.internal.circuit.spec;

import org.jspecify.annotations.NullMarked;
