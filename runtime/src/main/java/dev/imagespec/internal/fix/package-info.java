/** The search for changes that make a spec hold, and what each costs. */
@NullMarked
package dev.imagespec.internal.fix;

import org.jspecify.annotations.NullMarked;
