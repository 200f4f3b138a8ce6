/**
 * Image queries at run time, for Java and Kotlin. Start at {@link dev.imagespec.dsl.ImageQuery}.
 */
@NullMarked
package dev.imagespec.dsl;

import org.jspecify.annotations.NullMarked;
