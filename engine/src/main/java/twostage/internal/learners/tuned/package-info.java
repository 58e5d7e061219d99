/**
 * Faster twins of built-in learners, with the same bits. Each uses the world's own arrays, which
 * users' learners cannot.
 */
@NullMarked
package twostage.internal.learners.tuned;

import org.jspecify.annotations.NullMarked;
