/** The explorer's server. It uses the lab, the theory, the readers and the figures. */
@NullMarked
package twostage.internal.explorer;

import org.jspecify.annotations.NullMarked;
