/** Arrays, cells and structs from MATLAB, NumPy and HDF5 files. It uses the file readers. */
@NullMarked
package twostage.internal.files.arrays;

import org.jspecify.annotations.NullMarked;
