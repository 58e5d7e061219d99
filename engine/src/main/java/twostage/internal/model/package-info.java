/** The model, a class per paragraph, and the plain engine that defines it. Not API. */
@NullMarked
package twostage.internal.model;

import org.jspecify.annotations.NullMarked;
