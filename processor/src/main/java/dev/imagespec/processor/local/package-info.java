/**
 * Provides the target "local" in a build. The driver runs in a child JVM, with the LWJGL that the
 * processor's jar carries.
 */
@NullMarked
package dev.imagespec.processor.local;

import org.jspecify.annotations.NullMarked;
