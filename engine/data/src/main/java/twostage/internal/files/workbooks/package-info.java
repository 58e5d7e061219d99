/** Reads a spreadsheet's sheet as the text of a table. */
@NullMarked
package twostage.internal.files.workbooks;

import org.jspecify.annotations.NullMarked;
