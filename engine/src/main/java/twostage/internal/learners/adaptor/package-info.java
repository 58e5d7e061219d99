/**
 * Any {@code Learner} as a kind of bird. Uses the world and the learners' API, and no one learner.
 */
@NullMarked
package twostage.internal.learners.adaptor;

import org.jspecify.annotations.NullMarked;
