package game

import dev.imagespec.Format
import dev.imagespec.ImageFlag
import dev.imagespec.ImageSet
import dev.imagespec.ImageSpec
import dev.imagespec.ImageUsage
import dev.imagespec.PresentMode
import dev.imagespec.SwapchainSpec
import game.lights.Shadows

@ImageSpec(
    format = [Format.D24_UNORM_S8_UINT, Format.D32_SFLOAT_S8_UINT],
    usage = [ImageUsage.DEPTH_STENCIL_ATTACHMENT],
    samples = [4, 1],
)
interface SceneDepth

@ImageSpec(
    format = [Format.R8G8B8A8_SRGB],
    usage = [ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST],
    flags = [ImageFlag.CUBE_COMPATIBLE],
    width = SKY_SIZE,
    height = SKY_SIZE,
    arrayLayers = 6,
    mipLevels = ImageSpec.FULL_CHAIN,
)
object Sky

const val SKY_SIZE = 1024

@ImageSet(SceneDepth::class, Sky::class, Shadows::class) object Frame

@ImageSet
object Window {
  @SwapchainSpec(
      format = [Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB],
      presentMode = [PresentMode.MAILBOX, PresentMode.FIFO],
  )
  interface Screen
}
