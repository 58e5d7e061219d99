/** The record of what made a figure. Its file format is API; this class is not. */
@NullMarked
package twostage.internal.provenance;

import org.jspecify.annotations.NullMarked;
