/** The interactive shell. Not API. */
@NullMarked
package twostage.internal.shell;

import org.jspecify.annotations.NullMarked;
