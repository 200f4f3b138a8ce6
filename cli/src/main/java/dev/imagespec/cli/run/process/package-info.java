/**
 * Starts the user's command with its arguments unchanged, and ends every process that it started.
 */
@NullMarked
package dev.imagespec.cli.run.process;

import org.jspecify.annotations.NullMarked;
