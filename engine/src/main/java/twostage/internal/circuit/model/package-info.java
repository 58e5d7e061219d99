/**
 * The paper's circuit: a conductor, a student, a tutor and a readout, each in its own package. Uses
 * the setup, the inputs and the numerics, and no engine.
 */
@NullMarked
package twostage.internal.circuit.model;

import org.jspecify.annotations.NullMarked;
