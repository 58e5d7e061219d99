/** What every part of twostage shares. Uses nothing else of ours. */
@NullMarked
package twostage;

import org.jspecify.annotations.NullMarked;
