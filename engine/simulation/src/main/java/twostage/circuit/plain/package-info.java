/** The plain engine, which steps the model's parts just as they are defined. */
@NullMarked
package twostage.circuit.plain;

import org.jspecify.annotations.NullMarked;
