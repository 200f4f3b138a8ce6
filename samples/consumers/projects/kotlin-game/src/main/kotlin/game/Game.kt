package game

import dev.imagespec.Format
import dev.imagespec.ImageFlag
import dev.imagespec.ImageUsage
import dev.imagespec.Target
import dev.imagespec.VulkanException
import dev.imagespec.device.Vulkan
import dev.imagespec.dsl.imageQuery
import dev.imagespec.dsl.properties
import dev.imagespec.targets.Targets
import game.lights.ShadowsCapabilities
import org.lwjgl.system.MemoryStack

/** Sets up a game's images on the best GPU, or on a profile if there is none. */
fun main() {
  val vulkan =
      try {
        Vulkan.open()
      } catch (e: VulkanException) {
        println("No GPU: ${e.message}")
        null
      }
  vulkan.use { setUp(it?.gpus()?.first() ?: Targets.named("vulkan-1.3")) }
}

private fun setUp(target: Target) {
  println(FrameCapabilities.on(target).explain())
  val onMacs = WindowCapabilities.on(Targets.named("gpuinfo-macos"))
  println("On a Mac the window needs ${onMacs.requiredExtensions()}")
  println(SceneDepthCapabilities.query(target))
  MemoryStack.stackPush().use { stack ->
    println("The sky has ${SkyCapabilities.query(target).createInfo(stack).mipLevels()} levels")
  }
  println("The shadows take ${ShadowsCapabilities.query(target).plan(512, 512).byteSize()} bytes")

  val canvas =
      imageQuery(Format.R8G8B8A8_UNORM) {
            usage(ImageUsage.STORAGE, ImageUsage.SAMPLED)
            flags(ImageFlag.MUTABLE_FORMAT)
            viewFormats(Format.R8G8B8A8_UNORM, Format.R8G8B8A8_SRGB)
          }
          .on(target)
  println(canvas.properties?.let { "The canvas may be ${it.maxExtent()}" } ?: canvas.explain())
}
