/** The record of what made a figure; its file format is API. */
@NullMarked
package twostage.internal.provenance;

import org.jspecify.annotations.NullMarked;
