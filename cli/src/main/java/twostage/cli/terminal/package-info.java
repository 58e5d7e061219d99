/** Printing, progress, exit codes and the installation's own files. */
@NullMarked
package twostage.cli.terminal;

import org.jspecify.annotations.NullMarked;
