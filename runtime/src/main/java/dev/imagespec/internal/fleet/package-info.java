/** Reads the built-in tables of real devices, and collects the entries of a fleet or a folder. */
@NullMarked
package dev.imagespec.internal.fleet;

import org.jspecify.annotations.NullMarked;
