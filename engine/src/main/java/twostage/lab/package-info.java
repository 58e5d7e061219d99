/**
 * Runs experiments and sweeps: on which engine, on how many threads, with which store. Uses the
 * world, the list of birds and the store.
 */
@NullMarked
package twostage.lab;

import org.jspecify.annotations.NullMarked;
