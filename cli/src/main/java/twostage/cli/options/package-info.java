/** The options that several commands share. Uses the terminal, and no command. */
@NullMarked
package twostage.cli.options;

import org.jspecify.annotations.NullMarked;
