/** The floor that all other packages stand on: text, files, numbers and messages. It is not API. */
@NullMarked
package twostage.base;

import org.jspecify.annotations.NullMarked;
