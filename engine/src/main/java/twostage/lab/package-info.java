/**
 * Runs experiments and sweeps: on which engine, on how many threads, with which store. Uses the
 * checks, both engines and the store.
 */
@NullMarked
package twostage.lab;

import org.jspecify.annotations.NullMarked;
