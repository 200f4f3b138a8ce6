/** The annotation processors that a Java compiler finds. They only drive a build. */
@NullMarked
package dev.imagespec.processor;

import org.jspecify.annotations.NullMarked;
