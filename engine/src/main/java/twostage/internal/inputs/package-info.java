/**
 * The targets, weights, bursts and spikes that a run is given. Uses the setup and the table reader.
 */
@NullMarked
package twostage.internal.inputs;

import org.jspecify.annotations.NullMarked;
