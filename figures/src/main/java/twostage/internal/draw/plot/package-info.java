/** Series on two axes, with their layers. Uses the page's parts and XChart. */
@NullMarked
package twostage.internal.draw.plot;

import org.jspecify.annotations.NullMarked;
