/** Sends runs to a Slurm cluster, and performs them there. */
@NullMarked
package twostage.cli.slurm;

import org.jspecify.annotations.NullMarked;
