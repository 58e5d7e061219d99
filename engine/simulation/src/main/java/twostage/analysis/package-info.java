/** Questions about a circuit that are not answered by letting it learn. */
@NullMarked
package twostage.analysis;

import org.jspecify.annotations.NullMarked;
