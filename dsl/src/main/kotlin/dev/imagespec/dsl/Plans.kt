package dev.imagespec.dsl

import dev.imagespec.Extent
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageFlag
import dev.imagespec.ImagePlan
import dev.imagespec.ImageType
import dev.imagespec.ImageUsage
import dev.imagespec.ViewPlan

/** [ImagePlan.format] as a property. */
public val ImagePlan.format: Format
  get() = format()

/** [ImagePlan.usage] as a property. */
public val ImagePlan.usage: Set<ImageUsage>
  get() = usage()

/** [ImagePlan.usageMask] as a property. */
public val ImagePlan.usageMask: Int
  get() = usageMask()

/** [ImagePlan.samples] as a property. */
public val ImagePlan.samples: Int
  get() = samples()

/** [ImagePlan.aspectMask] as a property. */
public val ImagePlan.aspectMask: Int
  get() = aspectMask()

/** [ImagePlan.formatFeatures] as a property. */
public val ImagePlan.formatFeatures: Set<FormatFeature>
  get() = formatFeatures()

/** [ImagePlan.requiredFeatures] as a property. */
public val ImagePlan.requiredFeatures: Set<String>
  get() = requiredFeatures()

/** [ImagePlan.requiredExtensions] as a property. */
public val ImagePlan.requiredExtensions: Set<String>
  get() = requiredExtensions()

/** [ImagePlan.type] as a property. */
public val ImagePlan.type: ImageType
  get() = type()

/** [ImagePlan.flags] as a property. */
public val ImagePlan.flags: Set<ImageFlag>
  get() = flags()

/** [ImagePlan.extent] as a property. */
public val ImagePlan.extent: Extent
  get() = extent()

/** [ImagePlan.mipLevels] as a property. */
public val ImagePlan.mipLevels: Int
  get() = mipLevels()

/** [ImagePlan.arrayLayers] as a property. */
public val ImagePlan.arrayLayers: Int
  get() = arrayLayers()

/** [ImagePlan.byteSize] as a property. */
public val ImagePlan.byteSize: Long
  get() = byteSize()

/** [ViewPlan.requiredFeatures] as a property. */
public val ViewPlan.requiredFeatures: Set<String>
  get() = requiredFeatures()

/** [ViewPlan.requiredExtensions] as a property. */
public val ViewPlan.requiredExtensions: Set<String>
  get() = requiredExtensions()
