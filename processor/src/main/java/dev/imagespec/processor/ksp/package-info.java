/**
 * Adapts KSP 2 to the interfaces in {@code source}. No other package refers to this one, so a Java
 * build does not need KSP.
 */
@NullMarked
package dev.imagespec.processor.ksp;

import org.jspecify.annotations.NullMarked;
