package dev.imagespec.dsl

import dev.imagespec.ExternalHandle
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageFlag
import dev.imagespec.ImageTiling
import dev.imagespec.ImageType
import dev.imagespec.ImageUsage
import dev.imagespec.ImageViewType
import dev.imagespec.query.Compression
import dev.imagespec.query.DataGraphOpticalFlowUsage
import dev.imagespec.query.OpticalFlowUsage
import dev.imagespec.query.Output
import dev.imagespec.query.VideoProfile

/**
 * Marks the receivers of this DSL, so that an inner block cannot call the methods of an outer one
 * by accident.
 */
@DslMarker public annotation class ImageQueryDsl

/** Builds an [ImageQuery] from a block, as in `imageQuery(format) { usage(SAMPLED) }`. */
public fun imageQuery(format: Format, build: ImageQueryScope.() -> Unit): ImageQuery =
    ImageQueryScope(ImageQuery.of(format)).apply(build).build()

/**
 * The receiver of the block of [imageQuery]. Each member does the same as the method of
 * [ImageQuery] with the same name. A property that stays null adds nothing to the query.
 */
@ImageQueryDsl
public class ImageQueryScope internal constructor(private var query: ImageQuery) {
  public var type: ImageType = ImageType.TYPE_2D

  /**
   * The tiling. If it stays null, the tiling is optimal, or DRM tiling if there is a [drmModifier].
   */
  public var tiling: ImageTiling? = null
  public var externalHandle: ExternalHandle? = null
  public var drmModifier: Long? = null
  public var viewType: ImageViewType? = null
  public var compression: Compression? = null

  public fun usage(vararg usage: ImageUsage): Unit = change { usage(*usage) }

  public fun usage(usage: Collection<ImageUsage>): Unit = change { usage(usage) }

  public fun usage64(vararg usage: ImageUsage): Unit = change { usage64(*usage) }

  public fun flags(vararg flags: ImageFlag): Unit = change { flags(*flags) }

  public fun flags(flags: Collection<ImageFlag>): Unit = change { flags(flags) }

  public fun flags64(vararg flags: ImageFlag): Unit = change { flags64(*flags) }

  public fun features(vararg features: FormatFeature): Unit = change { features(*features) }

  public fun features(features: Collection<FormatFeature>): Unit =
      features(*features.toTypedArray())

  public fun viewFormats(vararg formats: Format): Unit = change { viewFormats(*formats) }

  public fun stencilUsage(vararg usage: ImageUsage): Unit = change { stencilUsage(*usage) }

  public fun stencilUsage(usage: Collection<ImageUsage>): Unit = stencilUsage(*usage.toTypedArray())

  public fun stencilUsage64(vararg usage: ImageUsage): Unit = change { stencilUsage64(*usage) }

  public fun sharedBy(vararg queueFamilies: Int): Unit = change { sharedBy(*queueFamilies) }

  public fun opticalFlow(vararg usage: OpticalFlowUsage): Unit = change { opticalFlow(*usage) }

  public fun dataGraphOpticalFlow(vararg usage: DataGraphOpticalFlowUsage): Unit = change {
    dataGraphOpticalFlow(*usage)
  }

  public fun videoProfiles(vararg profiles: VideoProfile): Unit = change {
    videoProfiles(*profiles)
  }

  public fun ask(output: Output<*>): Unit = change { ask(output) }

  private fun change(step: ImageQuery.() -> ImageQuery) {
    query = query.step()
  }

  internal fun build(): ImageQuery {
    var built = query.type(type)
    externalHandle?.let { built = built.externalHandle(it) }
    drmModifier?.let { built = built.drmModifier(it) }
    tiling?.let { built = built.tiling(it) }
    viewType?.let { built = built.viewType(it) }
    compression?.let { built = built.compression(it) }
    return built
  }
}
