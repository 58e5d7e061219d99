/** The options that several commands share. */
@NullMarked
package twostage.cli.options;

import org.jspecify.annotations.NullMarked;
