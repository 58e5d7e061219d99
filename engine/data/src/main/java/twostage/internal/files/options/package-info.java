/** Reads a command's options from one text, as scripts and notebooks give them. */
@NullMarked
package twostage.internal.files.options;

import org.jspecify.annotations.NullMarked;
