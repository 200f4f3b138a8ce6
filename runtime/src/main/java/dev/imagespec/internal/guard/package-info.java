/** This machine's GPUs, reached through a child JVM so that no driver can harm its caller. */
@NullMarked
package dev.imagespec.internal.guard;

import org.jspecify.annotations.NullMarked;
