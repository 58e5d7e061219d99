/**
 * What a file given to run or check asks for. Uses the script host and the terminal, and no
 * command.
 */
@NullMarked
package twostage.cli.work;

import org.jspecify.annotations.NullMarked;
