/** Sound files and labels of syllables, and the measures of a sound. It uses the file readers. */
@NullMarked
package twostage.internal.files.sound;

import org.jspecify.annotations.NullMarked;
