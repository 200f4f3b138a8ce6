/** Reads a program's own create infos, with their pNext chains, from native memory. */
@NullMarked
package dev.imagespec.internal.createinfo;

import org.jspecify.annotations.NullMarked;
