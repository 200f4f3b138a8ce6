/**
 * Chooses the devices to run a program as, and decides the other devices from those runs. This
 * package starts no process and knows nothing of Vulkan: it sees devices only through the demands
 * that they meet or miss.
 */
@NullMarked
package dev.imagespec.cli.run.search;

import org.jspecify.annotations.NullMarked;
