/**
 * The commands, and nothing else. Their names, flags and files are the API; these classes are not.
 * Uses any package but those of the model, the engines and drawing.
 */
@NullMarked
package twostage.cli;

import org.jspecify.annotations.NullMarked;
