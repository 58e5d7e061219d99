/** Reading text and tables as people save them, and writing files whole. */
@NullMarked
package twostage.internal.files;

import org.jspecify.annotations.NullMarked;
