/**
 * What runs record, and their results as values and Tablesaw tables. Uses only the settings and the
 * text helpers.
 */
@NullMarked
package twostage.results;

import org.jspecify.annotations.NullMarked;
