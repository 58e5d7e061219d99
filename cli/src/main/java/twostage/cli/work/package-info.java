/** What a file given to run or check asks for. */
@NullMarked
package twostage.cli.work;

import org.jspecify.annotations.NullMarked;
