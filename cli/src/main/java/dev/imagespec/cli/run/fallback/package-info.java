/**
 * Compares the images of several runs, to find the fallbacks that the program took, and joins them
 * into specs.
 */
@NullMarked
package dev.imagespec.cli.run.fallback;

import org.jspecify.annotations.NullMarked;
