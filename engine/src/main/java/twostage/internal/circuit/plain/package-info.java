/** The plain engine, which steps the model's parts just as they are defined. Uses the model. */
@NullMarked
package twostage.internal.circuit.plain;

import org.jspecify.annotations.NullMarked;
