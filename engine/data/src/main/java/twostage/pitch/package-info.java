/** The pitch of real and model birds, in a lab's units. */
@NullMarked
package twostage.pitch;

import org.jspecify.annotations.NullMarked;
