/** The student, RA, with its synapses and their plasticity. */
@NullMarked
package twostage.circuit.student;

import org.jspecify.annotations.NullMarked;
