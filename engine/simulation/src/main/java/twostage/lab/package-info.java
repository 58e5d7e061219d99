/** Runs experiments and sweeps: on which engine, on how many threads, with which store. */
@NullMarked
package twostage.lab;

import org.jspecify.annotations.NullMarked;
