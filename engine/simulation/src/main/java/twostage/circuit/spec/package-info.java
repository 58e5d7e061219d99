/** What all parts of a circuit share: its sizes, rule, readout and state. */
@NullMarked
package twostage.circuit.spec;

import org.jspecify.annotations.NullMarked;
