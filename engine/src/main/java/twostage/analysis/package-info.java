/**
 * Questions about a circuit that are not answered by letting it learn. Uses the model and the
 * engines.
 */
@NullMarked
package twostage.analysis;

import org.jspecify.annotations.NullMarked;
