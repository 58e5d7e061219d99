/** What every part of twostage shares. */
@NullMarked
package twostage;

import org.jspecify.annotations.NullMarked;
