package dev.imagespec.dsl

import dev.imagespec.ColorSpace
import dev.imagespec.CompositeAlpha
import dev.imagespec.Extent
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageUsage
import dev.imagespec.PresentMode
import dev.imagespec.SurfaceTransform
import dev.imagespec.SwapchainCapabilities
import dev.imagespec.SwapchainPlan
import dev.imagespec.device.Gpu

/** Does the same as [SwapchainQuery.find], but returns null if the swapchain is not supported. */
public fun SwapchainQuery.findOrNull(gpu: Gpu, surface: Long): SwapchainCapabilities? =
    find(gpu, surface).orElse(null)

/** Does the same as [SwapchainCapabilities.plan], but returns null for a minimised window. */
public fun SwapchainCapabilities.planOrNull(width: Int, height: Int): SwapchainPlan? =
    plan(width, height).orElse(null)

/** [SwapchainCapabilities.format] as a property. */
public val SwapchainCapabilities.format: Format
  get() = format()

/** [SwapchainCapabilities.colorSpace] as a property. */
public val SwapchainCapabilities.colorSpace: ColorSpace
  get() = colorSpace()

/** [SwapchainCapabilities.presentMode] as a property. */
public val SwapchainCapabilities.presentMode: PresentMode
  get() = presentMode()

/** [SwapchainCapabilities.compositeAlpha] as a property. */
public val SwapchainCapabilities.compositeAlpha: CompositeAlpha
  get() = compositeAlpha()

/** [SwapchainCapabilities.usage] as a property. */
public val SwapchainCapabilities.usage: Set<ImageUsage>
  get() = usage()

/** [SwapchainCapabilities.usageMask] as a property. */
public val SwapchainCapabilities.usageMask: Int
  get() = usageMask()

/** [SwapchainCapabilities.formatFeatures] as a property. */
public val SwapchainCapabilities.formatFeatures: Set<FormatFeature>
  get() = formatFeatures()

/** [SwapchainCapabilities.presentQueueFamilies] as a property. */
public val SwapchainCapabilities.presentQueueFamilies: List<Int>
  get() = presentQueueFamilies()

/** [SwapchainCapabilities.requiredFeatures] as a property. */
public val SwapchainCapabilities.requiredFeatures: Set<String>
  get() = requiredFeatures()

/** [SwapchainCapabilities.requiredExtensions] as a property. */
public val SwapchainCapabilities.requiredExtensions: Set<String>
  get() = requiredExtensions()

/** [SwapchainPlan.extent] as a property. */
public val SwapchainPlan.extent: Extent
  get() = extent()

/** [SwapchainPlan.transform] as a property. */
public val SwapchainPlan.transform: SurfaceTransform
  get() = transform()

/** [SwapchainPlan.minImageCount] as a property. */
public val SwapchainPlan.minImageCount: Int
  get() = minImageCount()
