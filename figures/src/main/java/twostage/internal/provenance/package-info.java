/** The record of what made a figure; its file format is API. Uses the lab and the store's keys. */
@NullMarked
package twostage.internal.provenance;

import org.jspecify.annotations.NullMarked;
