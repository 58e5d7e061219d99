/** Self-contained pages, in which users' text stays text. Not API. */
@NullMarked
package twostage.internal.html;

import org.jspecify.annotations.NullMarked;
