/** The plan of a command's output files, which keeps them off its inputs and off one another. */
@NullMarked
package twostage.internal.output;

import org.jspecify.annotations.NullMarked;
