package dev.imagespec.dsl

import dev.imagespec.Finding
import dev.imagespec.Format
import dev.imagespec.ImageFormatProperties
import dev.imagespec.Target
import dev.imagespec.query.Output
import dev.imagespec.query.QueryStatus

/** The limits of this kind of image, or null after a refusal. */
public val QueryResult.properties: ImageFormatProperties?
  get() = if (isSupported) properties() else null

/** How the query ended. */
public val QueryResult.status: QueryStatus
  get() = status()

/** Why the query was refused; empty if it was not. */
public val QueryResult.findings: List<Finding>
  get() = findings()

/** The value of an output struct, or null where [QueryResult.output] would throw. */
public operator fun <T : Any> QueryResult.get(output: Output<T>): T? =
    if (has(output)) output(output) else null

/** [ImageQuery.firstSupported], with null for none. */
public fun ImageQuery.firstSupportedOrNull(target: Target, vararg fallbacks: Format): Format? =
    firstSupported(target, *fallbacks).orElse(null)
