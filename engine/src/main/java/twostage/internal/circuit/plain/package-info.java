/**
 * The plain engine, which steps the model's parts just as they are defined. Uses the circuit's
 * parts.
 */
@NullMarked
package twostage.internal.circuit.plain;

import org.jspecify.annotations.NullMarked;
