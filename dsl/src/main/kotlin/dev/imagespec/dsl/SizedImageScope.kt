package dev.imagespec.dsl

import dev.imagespec.ImageLayout
import dev.imagespec.ImageViewType

/**
 * Gives the image a size, and sets its other properties from a block, as in `query.sized(512, 512)
 * { mipLevels = FULL_CHAIN }`.
 */
public fun ImageQuery.sized(
    width: Int,
    height: Int,
    depth: Int = 1,
    build: SizedImageScope.() -> Unit = {},
): SizedImage =
    with(SizedImageScope().apply(build)) {
      extent(width, height, depth)
          .mipLevels(mipLevels)
          .arrayLayers(arrayLayers)
          .samples(samples)
          .initialLayout(initialLayout)
          .viewTypes(*viewTypes.toTypedArray())
    }

/**
 * The receiver of the block of [sized]. Each property does the same as the method of [SizedImage]
 * with the same name.
 */
@ImageQueryDsl
public class SizedImageScope internal constructor() {
  public var mipLevels: Int = 1
  public var arrayLayers: Int = 1
  public var samples: Int = 1
  public var initialLayout: ImageLayout = ImageLayout.UNDEFINED
  public var viewTypes: List<ImageViewType> = emptyList()
}
