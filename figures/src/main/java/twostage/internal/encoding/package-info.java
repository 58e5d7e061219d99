/** Pixels as PNG and MP4 files. */
@NullMarked
package twostage.internal.encoding;

import org.jspecify.annotations.NullMarked;
