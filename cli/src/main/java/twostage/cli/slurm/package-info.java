/**
 * Sends runs to a Slurm cluster, and performs them there. Uses the options, the work and the
 * terminal.
 */
@NullMarked
package twostage.cli.slurm;

import org.jspecify.annotations.NullMarked;
