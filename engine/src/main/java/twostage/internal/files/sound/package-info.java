/** Sound files and labels of syllables, and the measures of a sound. It uses io and arrays. */
@NullMarked
package twostage.internal.files.sound;

import org.jspecify.annotations.NullMarked;
