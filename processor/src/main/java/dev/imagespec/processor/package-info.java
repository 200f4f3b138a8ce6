/**
 * The annotation processors that a Java compiler finds in this jar. {@link
 * dev.imagespec.processor.ImageSpecProcessor} describes the stages of processing.
 */
@NullMarked
package dev.imagespec.processor;

import org.jspecify.annotations.NullMarked;
