/** Pixels as PNG and MP4 files. Uses nothing else of ours. */
@NullMarked
package twostage.internal.encoding;

import org.jspecify.annotations.NullMarked;
