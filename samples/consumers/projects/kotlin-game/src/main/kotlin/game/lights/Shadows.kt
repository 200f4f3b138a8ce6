package game.lights

import dev.imagespec.Format
import dev.imagespec.ImageSpec
import dev.imagespec.ImageUsage
import dev.imagespec.ImageViewType

@ImageSpec(
    format = [Format.D16_UNORM],
    usage = [ImageUsage.DEPTH_STENCIL_ATTACHMENT, ImageUsage.SAMPLED],
    arrayLayers = 4,
    viewTypes = [ImageViewType.TYPE_2D_ARRAY, ImageViewType.TYPE_2D],
)
internal object Shadows
