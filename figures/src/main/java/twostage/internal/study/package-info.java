/** Carries out what a script declares. */
@NullMarked
package twostage.internal.study;

import org.jspecify.annotations.NullMarked;
