package dev.imagespec.dsl

import dev.imagespec.Extent
import dev.imagespec.Finding
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageCapabilities
import dev.imagespec.ImageFormatProperties
import dev.imagespec.ImageSetCapabilities
import dev.imagespec.ImageUsage

/** [ImageCapabilities.format] as a property. */
public val ImageCapabilities.format: Format
  get() = format()

/** [ImageCapabilities.usage] as a property. */
public val ImageCapabilities.usage: Set<ImageUsage>
  get() = usage()

/** [ImageCapabilities.usageMask] as a property. */
public val ImageCapabilities.usageMask: Int
  get() = usageMask()

/** [ImageCapabilities.samples] as a property. */
public val ImageCapabilities.samples: Int
  get() = samples()

/** [ImageCapabilities.aspectMask] as a property. */
public val ImageCapabilities.aspectMask: Int
  get() = aspectMask()

/** [ImageCapabilities.formatFeatures] as a property. */
public val ImageCapabilities.formatFeatures: Set<FormatFeature>
  get() = formatFeatures()

/** [ImageCapabilities.requiredFeatures] as a property. */
public val ImageCapabilities.requiredFeatures: Set<String>
  get() = requiredFeatures()

/** [ImageCapabilities.requiredExtensions] as a property. */
public val ImageCapabilities.requiredExtensions: Set<String>
  get() = requiredExtensions()

/** [ImageCapabilities.sampleCounts] as a property. */
public val ImageCapabilities.sampleCounts: List<Int>
  get() = sampleCounts()

/** [ImageCapabilities.properties] as a property. */
public val ImageCapabilities.properties: ImageFormatProperties
  get() = properties()

/** [ImageCapabilities.maxExtent] as a property. */
public val ImageCapabilities.maxExtent: Extent
  get() = maxExtent()

/** [ImageSetCapabilities.requiredFeatures] as a property. */
public val ImageSetCapabilities.requiredFeatures: Set<String>
  get() = requiredFeatures()

/** [ImageSetCapabilities.requiredExtensions] as a property. */
public val ImageSetCapabilities.requiredExtensions: Set<String>
  get() = requiredExtensions()

/** [ImageSetCapabilities.findings] as a property. */
public val ImageSetCapabilities.findings: Map<String, List<Finding>>
  get() = findings()

/** [ImageSetCapabilities.optionalFindings] as a property. */
public val ImageSetCapabilities.optionalFindings: Map<String, List<Finding>>
  get() = optionalFindings()
