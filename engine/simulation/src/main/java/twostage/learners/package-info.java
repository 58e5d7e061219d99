/**
 * What a model of song learning is written against: a {@link twostage.learners.Learner} says how
 * one bird sings and learns.
 */
@NullMarked
package twostage.learners;

import org.jspecify.annotations.NullMarked;
