/**
 * Follows a program's Vulkan objects by their handles, and translates its calls for the observer.
 * {@code ObservedCommand} lists the calls, and {@code CallDispatcher} hands each to the class for
 * its topic.
 *
 * <p>These classes read the program's native memory. They follow a pointer only where the
 * specification says that the driver does, because an ignored pointer may point anywhere.
 */
@NullMarked
package dev.imagespec.agent.calls;

import org.jspecify.annotations.NullMarked;
