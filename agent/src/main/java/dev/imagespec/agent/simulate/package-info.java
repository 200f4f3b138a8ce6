/**
 * Runs a program as if on another device, for {@code -Dimagespec.simulate}.
 *
 * <p>The simulation works like a Vulkan layer. LWJGL, VMA and imagespec's own {@code Gpu} all get
 * their function pointers from {@code vkGetInstanceProcAddr}, so {@link
 * dev.imagespec.agent.simulate.VulkanLibraryHook} replaces that one function. For each query about
 * a physical device, the replacement hands out a native callback. The callback asks the real driver
 * first, and then removes from the answer what the simulated device lacks. It never adds anything.
 * Functions that create objects or record commands are left alone, so frames cost nothing extra.
 */
@NullMarked
package dev.imagespec.agent.simulate;

import org.jspecify.annotations.NullMarked;
