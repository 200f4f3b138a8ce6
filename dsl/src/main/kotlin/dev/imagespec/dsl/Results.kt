package dev.imagespec.dsl

import dev.imagespec.Finding
import dev.imagespec.Format
import dev.imagespec.ImageFormatProperties
import dev.imagespec.Target
import dev.imagespec.query.Output
import dev.imagespec.query.QueryStatus

/** The limits of this kind of image, or null if the image was refused. */
public val QueryResult.properties: ImageFormatProperties?
  get() = if (isSupported) properties() else null

/** Whether the image is supported and, if it is not, the kind of refusal. */
public val QueryResult.status: QueryStatus
  get() = status()

/** The reasons why the image was refused. The list is empty if it is supported. */
public val QueryResult.findings: List<Finding>
  get() = findings()

/** Returns the value of an output struct, or null if the result does not have it. */
public operator fun <T : Any> QueryResult.get(output: Output<T>): T? =
    if (has(output)) output(output) else null

/** Does the same as [ImageQuery.firstSupported], but returns null if no format is supported. */
public fun ImageQuery.firstSupportedOrNull(target: Target, vararg fallbacks: Format): Format? =
    firstSupported(target, *fallbacks).orElse(null)
