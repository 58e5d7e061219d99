/** Charts of any derived table. It uses the tables and the drawing. */
@NullMarked
package twostage.internal.panels.charts;

import org.jspecify.annotations.NullMarked;
