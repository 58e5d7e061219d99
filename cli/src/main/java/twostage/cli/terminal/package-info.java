/**
 * Printing, progress, exit codes and the installation's own files. Uses nothing else of the
 * commands.
 */
@NullMarked
package twostage.cli.terminal;

import org.jspecify.annotations.NullMarked;
