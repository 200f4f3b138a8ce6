package dev.imagespec.dsl

import dev.imagespec.Target
import dev.imagespec.device.Gpu
import dev.imagespec.device.Vulkan
import org.lwjgl.vulkan.VkPhysicalDevice

/** [Target.name] as a property. */
public val Target.name: String
  get() = name()

/** [Gpu.physicalDevice] as a property. */
public val Gpu.physicalDevice: VkPhysicalDevice
  get() = physicalDevice()

/** [Vulkan.gpus] as a property. */
public val Vulkan.gpus: List<Gpu>
  get() = gpus()
