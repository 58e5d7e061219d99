/** Reading files as people save them, and writing them whole. Uses nothing else of ours. */
@NullMarked
package twostage.internal.files;

import org.jspecify.annotations.NullMarked;
