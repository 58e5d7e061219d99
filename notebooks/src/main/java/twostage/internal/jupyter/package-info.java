/** The Jupyter kernel. Uses the evaluator and the notebook format. */
@NullMarked
package twostage.internal.jupyter;

import org.jspecify.annotations.NullMarked;
