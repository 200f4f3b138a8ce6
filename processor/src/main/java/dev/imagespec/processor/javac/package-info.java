/**
 * Adapts {@code javax.annotation.processing}, which javac, ecj and kapt implement, to the
 * interfaces in {@code source}.
 */
@NullMarked
package dev.imagespec.processor.javac;

import org.jspecify.annotations.NullMarked;
