/**
 * The commands, and nothing else. Their names, flags and files are the API; these classes are not.
 */
@NullMarked
package twostage.cli;

import org.jspecify.annotations.NullMarked;
