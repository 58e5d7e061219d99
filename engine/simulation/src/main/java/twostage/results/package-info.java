/** What runs record, and their results as values and Tablesaw tables. */
@NullMarked
package twostage.results;

import org.jspecify.annotations.NullMarked;
