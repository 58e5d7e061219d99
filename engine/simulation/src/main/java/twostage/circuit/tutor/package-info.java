/** The tutor, LMAN, which guides learning. Of the circuit, it uses only the readout. */
@NullMarked
package twostage.circuit.tutor;

import org.jspecify.annotations.NullMarked;
