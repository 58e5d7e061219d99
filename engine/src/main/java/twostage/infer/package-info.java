/**
 * Finding a tutor's timescale from its activity and the motor error. Uses the lab and the table
 * reader.
 */
@NullMarked
package twostage.infer;

import org.jspecify.annotations.NullMarked;
