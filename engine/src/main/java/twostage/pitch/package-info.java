/** The pitch of real and model birds, in a lab's units. Uses results, and the reader of logs. */
@NullMarked
package twostage.pitch;

import org.jspecify.annotations.NullMarked;
