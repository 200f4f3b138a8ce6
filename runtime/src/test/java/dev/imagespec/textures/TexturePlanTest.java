package dev.imagespec.textures;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.Format;
import dev.imagespec.ImageFlag;
import dev.imagespec.ImagePlan;
import dev.imagespec.ImageType;
import dev.imagespec.ImageUsage;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.generated.Declaration;
import dev.imagespec.generated.DeclaredImage;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.DdsFileBuilder;
import dev.imagespec.testbed.LibKtx;
import dev.imagespec.testbed.LibKtx.Size;
import dev.imagespec.texture.Texture;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkImageViewCreateInfo;

/** What a texture gives a program. The sample's test uploads it. */
final class TexturePlanTest {
  private static final Target DESKTOPS = Targets.named("VP_LUNARG_desktop_baseline_2024");

  private static Texture read(byte[] file) {
    return Texture.read(ByteBuffer.wrap(file));
  }

  private static List<String> regions(Texture texture) {
    try (MemoryStack stack = stackPush()) {
      return texture.copyRegions(stack).stream()
          .map(
              region ->
                  "level %d, layers %d+%d at %d"
                      .formatted(
                          region.imageSubresource().mipLevel(),
                          region.imageSubresource().baseArrayLayer(),
                          region.imageSubresource().layerCount(),
                          region.bufferOffset()))
          .toList();
    }
  }

  @Test
  void aCubeArrayThatAsksForItsLevelsIsPlannedWithThemAllAndWithBothTransfers() {
    Texture texture =
        read(LibKtx.ktx2(Format.R8G8B8A8_SRGB.vkValue(), new Size(16, 16, 0, 2, 6, 0)));

    ImagePlan plan = texture.plan(DESKTOPS);

    assertThat(plan.mipLevels()).isEqualTo(5);
    assertThat(plan.flags()).containsExactly(ImageFlag.CUBE_COMPATIBLE);
    assertThat(plan.usage())
        .containsExactly(ImageUsage.SAMPLED, ImageUsage.TRANSFER_SRC, ImageUsage.TRANSFER_DST);
    assertThat(plan.requiredFeatures()).containsExactly("imageCubeArray");
    assertThat(regions(texture)).containsExactly("level 0, layers 0+12 at 0");
  }

  @Test
  void regionsFollowEachContainersOwnOrder() {
    Size size = new Size(8, 8, 0, 2, 1, 2);
    // GL_COMPRESSED_RGBA_BPTC_UNORM, whose second level begins 4 bytes off a block in the file.
    try (LibKtx first = LibKtx.create(0, 0x8e8c, size)) {
      assertThat(regions(read(first.file())))
          .containsExactly("level 0, layers 0+2 at 0", "level 1, layers 0+2 at 128")
          .inOrder();
    }
    assertThat(regions(read(LibKtx.ktx2(Format.BC7_UNORM_BLOCK.vkValue(), size))))
        .containsExactly("level 1, layers 0+2 at 0", "level 0, layers 0+2 at 32")
        .inOrder();
    assertThat(
            regions(
                read(
                    new DdsFileBuilder(8, 8)
                        .dxgi(DdsFileBuilder.DXGI_BC7_SRGB, 2)
                        .levels(2)
                        .texels(160))))
        .containsExactly(
            "level 0, layers 0+1 at 0",
            "level 1, layers 0+1 at 64",
            "level 0, layers 1+1 at 80",
            "level 1, layers 1+1 at 144")
        .inOrder();
  }

  @Test
  void theViewHasTheFilesSwizzle() {
    Texture texture = read(new DdsFileBuilder(2, 2).masks(0x20000, 8, 0xff, 0, 0, 0).texels(4));

    try (MemoryStack stack = stackPush()) {
      VkImageViewCreateInfo view = texture.view(texture.plan(DESKTOPS)).createInfo(stack, 1);

      assertThat(view.components().b()).isEqualTo(VK10.VK_COMPONENT_SWIZZLE_R);
      assertThat(view.components().a()).isEqualTo(VK10.VK_COMPONENT_SWIZZLE_ONE);
    }
  }

  @Test
  void underASpecThePlanStillNeedsAndHasTheFilesSwizzle() {
    Texture luminance = read(new DdsFileBuilder(2, 2).masks(0x20000, 8, 0xff, 0, 0, 0).texels(4));
    Declaration spec =
        Declaration.of("Material", ImageType.TYPE_2D, Format.R8_UNORM)
            .usage(ImageUsage.SAMPLED, ImageUsage.TRANSFER_DST);
    Function<String, ImagePlan> on =
        gpu ->
            luminance.plan(
                new DeclaredImage(spec.query(Targets.named("reference-gpus:name=" + gpu))) {});

    assertThat(assertThrows(UnsupportedImageException.class, () -> on.apply("Graphics 6000")))
        .hasMessageThat()
        .contains("imageViewFormatSwizzle");
    assertThat(on.apply("Apple M3").requiredFeatures()).containsExactly("imageViewFormatSwizzle");
    try (MemoryStack stack = stackPush()) {
      assertThat(on.apply("Apple M3").view().createInfo(stack, 1).components().b())
          .isEqualTo(VK10.VK_COMPONENT_SWIZZLE_R);
    }
  }

  @Test
  void aTextureThatDoesNotPassHasNoPlan() {
    Texture texture = read(DdsFileBuilder.rgb24(4));

    assertThat(assertThrows(UnsupportedImageException.class, () -> texture.plan(DESKTOPS)))
        .hasMessageThat()
        .contains("fix: export it as R8G8B8A8_UNORM");
  }

  @Test
  void stagingRefusesAnotherFileAndTooSmallABuffer() {
    ByteBuffer file = ByteBuffer.wrap(DdsFileBuilder.rgba(4));
    ByteBuffer other = ByteBuffer.wrap(DdsFileBuilder.rgba(2));
    Texture texture = Texture.read(file);

    assertThat(
            assertThrows(
                IllegalArgumentException.class,
                () -> texture.stage(other, ByteBuffer.allocate(64))))
        .hasMessageThat()
        .contains("another file");
    assertThat(
            assertThrows(
                IllegalArgumentException.class, () -> texture.stage(file, ByteBuffer.allocate(63))))
        .hasMessageThat()
        .endsWith("needs 64 bytes, but the buffer has 63");
  }
}
