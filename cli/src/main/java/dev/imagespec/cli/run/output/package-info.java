/**
 * The result of {@code imagespec run} as its reader sees it: groups of devices with what happens on
 * them, as text and as JSON.
 */
@NullMarked
package dev.imagespec.cli.run.output;

import org.jspecify.annotations.NullMarked;
