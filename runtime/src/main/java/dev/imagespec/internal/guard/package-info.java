/**
 * Asks this machine's GPUs from a child JVM, so that a driver which crashes or hangs cannot take
 * the compiler or the command with it.
 *
 * <p>In the parent, {@code GuardedGpus} offers the GPUs as ordinary devices, and {@code ChildJvm}
 * starts and watches the process. In the child, {@code GpuServer} loads the drivers. The parent
 * writes one question per line to the child's stdin, and the child answers each with a {@code
 * ChildMessage} on its stdout.
 */
@NullMarked
package dev.imagespec.internal.guard;

import org.jspecify.annotations.NullMarked;
