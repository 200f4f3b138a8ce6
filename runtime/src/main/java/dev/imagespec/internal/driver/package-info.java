/** Talks to drivers, and fills the structs that a program hands to them. */
@NullMarked
package dev.imagespec.internal.driver;

import org.jspecify.annotations.NullMarked;
