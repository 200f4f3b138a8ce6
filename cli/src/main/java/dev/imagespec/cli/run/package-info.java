/**
 * The work of {@code imagespec run}: it runs a program as several devices, and reports on which
 * devices of the targets the program works. The subpackage {@code search} chooses the devices, and
 * {@code process} starts and ends the program.
 */
@NullMarked
package dev.imagespec.cli.run;

import org.jspecify.annotations.NullMarked;
