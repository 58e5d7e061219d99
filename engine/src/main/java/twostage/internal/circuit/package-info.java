/**
 * Turns an experiment into a setup, or refuses it. Uses the inputs and the model, and no engine.
 */
@NullMarked
package twostage.internal.circuit;

import org.jspecify.annotations.NullMarked;
