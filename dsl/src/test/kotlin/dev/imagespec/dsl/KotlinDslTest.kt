package dev.imagespec.dsl

import com.google.common.truth.Truth.assertThat
import dev.imagespec.ExternalHandle
import dev.imagespec.Format
import dev.imagespec.FormatFeature
import dev.imagespec.ImageFlag
import dev.imagespec.ImageSpec
import dev.imagespec.ImageTiling
import dev.imagespec.ImageType
import dev.imagespec.ImageUsage
import dev.imagespec.ImageViewType
import dev.imagespec.query.Compression
import dev.imagespec.query.Output
import dev.imagespec.query.QueryStatus
import dev.imagespec.targets.Targets
import org.junit.jupiter.api.Test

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
}
