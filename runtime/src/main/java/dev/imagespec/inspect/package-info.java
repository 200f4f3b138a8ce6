/** Checks the create infos that an existing engine fills by itself. */
@NullMarked
package dev.imagespec.inspect;

import org.jspecify.annotations.NullMarked;
