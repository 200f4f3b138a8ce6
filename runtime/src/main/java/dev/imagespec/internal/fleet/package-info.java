/** Targets of many devices: the built-in tables of them, who is counted, and the options. */
@NullMarked
package dev.imagespec.internal.fleet;

import org.jspecify.annotations.NullMarked;
