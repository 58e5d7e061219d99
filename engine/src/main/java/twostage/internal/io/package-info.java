/** Reading files as people save them, and writing them whole. Not API. */
@NullMarked
package twostage.internal.io;

import org.jspecify.annotations.NullMarked;
