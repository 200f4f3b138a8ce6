package dev.imagespec.dsl

import dev.imagespec.ColorSpace
import dev.imagespec.CompositeAlpha
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageUsage
import dev.imagespec.PresentMode
import dev.imagespec.SwapchainSpec

/**
 * Builds a [SwapchainQuery] from a format, its fallbacks and a block, as in
 * `swapchainQuery(B8G8R8A8_SRGB, R8G8B8A8_SRGB) { images = 3 }`.
 */
public fun swapchainQuery(
    format: Format,
    vararg fallbacks: Format,
    build: SwapchainQueryScope.() -> Unit = {},
): SwapchainQuery = SwapchainQueryScope(SwapchainQuery.of(format, *fallbacks)).apply(build).build()

/**
 * The receiver of the block of [swapchainQuery]. Each member does the same as the method of
 * [SwapchainQuery] with the same name.
 */
@ImageQueryDsl
public class SwapchainQueryScope internal constructor(private var query: SwapchainQuery) {
  public var colorSpace: ColorSpace = ColorSpace.SRGB_NONLINEAR
  public var images: Int = SwapchainSpec.ONE_MORE_THAN_MINIMUM

  public fun usage(vararg usage: ImageUsage): Unit = change { usage(*usage) }

  public fun usage(usage: Collection<ImageUsage>): Unit = change { usage(usage) }

  public fun optionalUsage(vararg usage: ImageUsage): Unit = change { optionalUsage(*usage) }

  public fun presentMode(mode: PresentMode, vararg fallbacks: PresentMode): Unit = change {
    presentMode(mode, *fallbacks)
  }

  public fun compositeAlpha(mode: CompositeAlpha, vararg fallbacks: CompositeAlpha): Unit = change {
    compositeAlpha(mode, *fallbacks)
  }

  public fun features(vararg features: FormatFeature): Unit = change { features(*features) }

  public fun viewFormats(vararg formats: Format): Unit = change { viewFormats(*formats) }

  private fun change(step: SwapchainQuery.() -> SwapchainQuery) {
    query = query.step()
  }

  internal fun build(): SwapchainQuery = query.colorSpace(colorSpace).images(images)
}
