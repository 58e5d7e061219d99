/** Reading files as people save them, and writing them whole. */
@NullMarked
package twostage.internal.files;

import org.jspecify.annotations.NullMarked;
