/** Finding a tutor's timescale from its activity and the motor error. */
@NullMarked
package twostage.infer;

import org.jspecify.annotations.NullMarked;
