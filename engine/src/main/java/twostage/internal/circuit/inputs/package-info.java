/**
 * The targets, weights, bursts and spikes that a run is given. Uses the setup and the table reader.
 */
@NullMarked
package twostage.internal.circuit.inputs;

import org.jspecify.annotations.NullMarked;
