/**
 * One run with all its files: from settings, from a provenance record or from a song. Uses the
 * released figure types, and prints nothing.
 */
@NullMarked
package twostage.internal.runs;

import org.jspecify.annotations.NullMarked;
