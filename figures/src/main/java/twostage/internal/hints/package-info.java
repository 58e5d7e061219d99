/** What users of Python and MATLAB write, and what they should. It uses the settings. */
@NullMarked
package twostage.internal.hints;

import org.jspecify.annotations.NullMarked;
