/** The interactive shell. Uses the evaluator. */
@NullMarked
package twostage.internal.shell;

import org.jspecify.annotations.NullMarked;
