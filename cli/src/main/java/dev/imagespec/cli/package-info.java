/**
 * The subcommands. Each reads its options, calls the runtime and prints the result. None has Vulkan
 * rules of its own.
 */
@NullMarked
package dev.imagespec.cli;

import org.jspecify.annotations.NullMarked;
