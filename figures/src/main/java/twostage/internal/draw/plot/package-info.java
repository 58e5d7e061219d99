/** Series on two axes, with their layers. */
@NullMarked
package twostage.internal.draw.plot;

import org.jspecify.annotations.NullMarked;
