/** One run with all its files: from settings, from a provenance record or from a song. */
@NullMarked
package twostage.internal.runs;

import org.jspecify.annotations.NullMarked;
