/**
 * The work of {@code imagespec run}, which {@link dev.imagespec.cli.run.ProgramSearch} leads. The
 * subpackage {@code process} starts and ends the program, {@code demand} tells what a run needed,
 * and {@code search} chooses the next device. At the end, {@code fallback} compares the runs, and
 * {@code output} words the result.
 */
@NullMarked
package dev.imagespec.cli.run;

import org.jspecify.annotations.NullMarked;
