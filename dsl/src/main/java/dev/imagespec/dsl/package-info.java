/**
 * Queries that a Java or Kotlin program builds at run time. Start at {@link
 * dev.imagespec.dsl.ImageQuery} or {@link dev.imagespec.dsl.SwapchainQuery}.
 */
@NullMarked
package dev.imagespec.dsl;

import org.jspecify.annotations.NullMarked;
