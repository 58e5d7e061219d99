/** Any {@code Learner} as a kind of bird. */
@NullMarked
package twostage.internal.learners.adaptor;

import org.jspecify.annotations.NullMarked;
