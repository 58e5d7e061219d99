/** Sends runs to a Slurm cluster. Uses the options, the work and the terminal, and no command. */
@NullMarked
package twostage.cli.slurm;

import org.jspecify.annotations.NullMarked;
