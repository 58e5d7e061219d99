/** The interactive shell. */
@NullMarked
package twostage.internal.shell;

import org.jspecify.annotations.NullMarked;
