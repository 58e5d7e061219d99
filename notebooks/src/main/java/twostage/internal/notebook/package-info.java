/** Notebook files, and running them without Jupyter. Uses the evaluator and the plan of outputs. */
@NullMarked
package twostage.internal.notebook;

import org.jspecify.annotations.NullMarked;
