/** Tables that are derived from runs. It uses the lab and the words of the panels. */
@NullMarked
package twostage.internal.tables;

import org.jspecify.annotations.NullMarked;
