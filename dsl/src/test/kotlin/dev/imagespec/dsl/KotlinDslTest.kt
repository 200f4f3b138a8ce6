package dev.imagespec.dsl

import com.google.common.truth.Truth.assertThat
import dev.imagespec.ColorSpace
import dev.imagespec.ComponentSwizzle
import dev.imagespec.CompositeAlpha
import dev.imagespec.ExternalHandle
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageFlag
import dev.imagespec.ImageSpec
import dev.imagespec.ImageTiling
import dev.imagespec.ImageType
import dev.imagespec.ImageUsage
import dev.imagespec.ImageViewType
import dev.imagespec.PresentMode
import dev.imagespec.query.Compression
import dev.imagespec.query.Output
import dev.imagespec.query.QueryStatus
import dev.imagespec.targets.Targets
import java.lang.module.ModuleFinder
import java.nio.file.Path
import org.jspecify.annotations.NullMarked
import org.junit.jupiter.api.Test
import org.lwjgl.system.MemoryStack
import org.lwjgl.vulkan.VK10

class KotlinDslTest {
  private val core = Targets.named("vulkan-1.2")
  private val sampled = imageQuery(Format.R8_UNORM) { usage(ImageUsage.SAMPLED) }

  @Test
  fun aBlockBuildsWhatTheJavaChainBuilds() {
    val query =
        imageQuery(Format.R8_UNORM) {
          type = ImageType.TYPE_3D
          usage(ImageUsage.SAMPLED)
          flags(ImageFlag.MUTABLE_FORMAT)
          features(FormatFeature.BLIT_SRC)
          viewFormats(Format.R8_UNORM, Format.R8_SRGB)
          sharedBy(0, 1)
          ask(Output.LOD_GATHER)
          externalHandle = ExternalHandle.DMA_BUF
          drmModifier = 3
          viewType = ImageViewType.TYPE_3D
          compression = Compression.fixedRate(4)
        }

    assertThat(query)
        .isEqualTo(
            ImageQuery.of(Format.R8_UNORM)
                .type(ImageType.TYPE_3D)
                .usage(ImageUsage.SAMPLED)
                .flags(ImageFlag.MUTABLE_FORMAT)
                .features(FormatFeature.BLIT_SRC)
                .viewFormats(Format.R8_UNORM, Format.R8_SRGB)
                .sharedBy(0, 1)
                .ask(Output.LOD_GATHER)
                .externalHandle(ExternalHandle.DMA_BUF)
                .drmModifier(3)
                .viewType(ImageViewType.TYPE_3D)
                .compression(Compression.fixedRate(4))
        )
  }

  @Test
  fun aSwapchainBlockBuildsWhatTheJavaChainBuilds() {
    val query =
        swapchainQuery(Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB) {
          colorSpace = ColorSpace.DISPLAY_P3_NONLINEAR
          images = 3
          usage(ImageUsage.TRANSFER_DST)
          optionalUsage(ImageUsage.STORAGE)
          presentMode(PresentMode.MAILBOX, PresentMode.FIFO)
          compositeAlpha(CompositeAlpha.INHERIT)
          features(FormatFeature.BLIT_DST)
          viewFormats(Format.B8G8R8A8_UNORM)
        }

    assertThat(query)
        .isEqualTo(
            SwapchainQuery.of(Format.B8G8R8A8_SRGB, Format.R8G8B8A8_SRGB)
                .colorSpace(ColorSpace.DISPLAY_P3_NONLINEAR)
                .images(3)
                .usage(ImageUsage.TRANSFER_DST)
                .optionalUsage(ImageUsage.STORAGE)
                .presentMode(PresentMode.MAILBOX, PresentMode.FIFO)
                .compositeAlpha(CompositeAlpha.INHERIT)
                .features(FormatFeature.BLIT_DST)
                .viewFormats(Format.B8G8R8A8_UNORM)
        )
    assertThat(swapchainQuery(Format.B8G8R8A8_SRGB))
        .isEqualTo(SwapchainQuery.of(Format.B8G8R8A8_SRGB))
  }

  @Test
  fun whatMayBeAbsentIsNull() {
    val refused = sampled.tiling(ImageTiling.LINEAR).on(core)

    assertThat(sampled.on(core).properties?.maxMipLevels).isEqualTo(13)
    assertThat(sampled.on(core)[Output.HOST_COPY]).isNull()
    assertThat(refused.properties).isNull()
    assertThat(refused.status).isEqualTo(QueryStatus.UNPROVEN)
    assertThat(refused.findings).isNotEmpty()
    assertThat(sampled.format(Format.R64_UINT).firstSupportedOrNull(core)).isNull()
  }

  @Test
  fun aSizeHasItsOwnScope() {
    assertThat(
            sampled.sized(64, 32) {
              mipLevels = ImageSpec.FULL_CHAIN
              arrayLayers = 2
            }
        )
        .isEqualTo(sampled.extent(64, 32).mipLevels(ImageSpec.FULL_CHAIN).arrayLayers(2))
  }

  @Test
  fun aMaskOfLwjglsConstantsIsAUsage() {
    val mask = VK10.VK_IMAGE_USAGE_SAMPLED_BIT or VK10.VK_IMAGE_USAGE_TRANSFER_DST_BIT
    val query = imageQuery(Format.R8_UNORM) { usage(ImageUsage.fromVk(mask)) }

    assertThat(query.sized(4, 4).plan(core).usageMask).isEqualTo(mask)
    assertThat(ImageQuery.of(Format.R8_UNORM).usage(ImageUsage.fromVk(mask))).isEqualTo(query)
  }

  @Test
  fun aViewBlockBuildsWhatTheJavaChainBuilds() {
    val plan =
        sampled
            .sized(8, 8) {
              mipLevels = ImageSpec.FULL_CHAIN
              arrayLayers = 4
              viewTypes = listOf(ImageViewType.TYPE_2D_ARRAY)
            }
            .plan(core)
    val view =
        plan.view {
          type = ImageViewType.TYPE_2D
          levels = 1..<plan.mipLevels
          layers = 2..2
          swizzle(ComponentSwizzle.R, ComponentSwizzle.R, ComponentSwizzle.R, ComponentSwizzle.ONE)
        }

    MemoryStack.stackPush().use { stack ->
      val info = view.createInfo(stack, 1)
      val range = info.subresourceRange()
      assertThat(
              listOf(
                  range.baseMipLevel(),
                  range.levelCount(),
                  range.baseArrayLayer(),
                  range.layerCount(),
              )
          )
          .containsExactly(1, 3, 2, 1)
          .inOrder()
      assertThat(info.viewType()).isEqualTo(VK10.VK_IMAGE_VIEW_TYPE_2D)
      assertThat(info.components().a()).isEqualTo(VK10.VK_COMPONENT_SWIZZLE_ONE)
    }
    assertThat(plan.byteSize).isEqualTo(4 * (64 + 16 + 4 + 1))
    assertThat(plan.view { layers = plan.arrayLayers..2 }.check()).isNotEmpty()
  }

  /**
   * Kotlin takes the types of a marked package as declared, and those of any other as platform
   * types.
   */
  @Test
  fun everyExportedPackageIsNullMarked() {
    val exported =
        ModuleFinder.of(Path.of(Format::class.java.protectionDomain.codeSource.location.toURI()))
            .findAll()
            .single()
            .descriptor()
            .exports()
            .filterNot { it.isQualified }
            .map { it.source() } + "dev.imagespec.dsl"

    assertThat(exported).containsAtLeast("dev.imagespec.inspect", "dev.imagespec.texture")
    assertThat(
            exported.filterNot {
              Class.forName("$it.package-info").isAnnotationPresent(NullMarked::class.java)
            }
        )
        .isEmpty()
  }
}
