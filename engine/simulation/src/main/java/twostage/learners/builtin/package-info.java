/**
 * The five built-in learners. Each uses {@code learners}, the API that users have, and nothing
 * else.
 */
@NullMarked
package twostage.learners.builtin;

import org.jspecify.annotations.NullMarked;
