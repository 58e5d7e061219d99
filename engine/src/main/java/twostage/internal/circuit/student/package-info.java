/** The student, RA, with its synapses and their plasticity. Uses no other part of the circuit. */
@NullMarked
package twostage.internal.circuit.student;

import org.jspecify.annotations.NullMarked;
