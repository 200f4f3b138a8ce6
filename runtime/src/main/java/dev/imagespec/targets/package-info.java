/** Targets that need no GPU: built-in profiles, profile files and captures. */
@NullMarked
package dev.imagespec.targets;

import org.jspecify.annotations.NullMarked;
