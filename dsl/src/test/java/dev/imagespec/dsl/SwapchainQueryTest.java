package dev.imagespec.dsl;

import static com.google.common.truth.Truth.assertThat;
import static dev.imagespec.Format.B8G8R8A8_SRGB;
import static dev.imagespec.Format.B8G8R8A8_UNORM;
import static dev.imagespec.Format.R8G8B8A8_SRGB;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;

import dev.imagespec.ColorSpace;
import dev.imagespec.CompositeAlpha;
import dev.imagespec.Finding;
import dev.imagespec.FormatFeature;
import dev.imagespec.ImageField;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.Target;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.device.Gpu;
import dev.imagespec.targets.Targets;
import dev.imagespec.testbed.TestBed;
import dev.imagespec.testbed.ValidatedInstance;
import dev.imagespec.testbed.VirtualWindow;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRSurface;
import org.lwjgl.vulkan.VK10;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

final class SwapchainQueryTest {
  private static final SwapchainQuery RGBA = SwapchainQuery.of(R8G8B8A8_SRGB);
  private static final SwapchainQuery EITHER = SwapchainQuery.of(R8G8B8A8_SRGB, B8G8R8A8_SRGB);

  /** In their reports, Macs have BGRA and FIFO but neither RGBA nor MAILBOX. */
  private final Target macs = Targets.named("gpuinfo-macos");

  private List<ImageField> blamed(SwapchainQuery query) {
    return query.check(macs).stream().map(Finding::field).distinct().toList();
  }

  @Test
  void aFleetRefusesWithTheBuildsFindingAndFix() {
    assertThat(RGBA.isSupportedOn(macs)).isFalse();
    assertThat(RGBA.check(macs).get(0).fixes()).contains("format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}");
    assertThat(EITHER.isSupportedOn(macs)).isTrue();
    assertThat(EITHER.presentMode(PresentMode.MAILBOX, PresentMode.FIFO).check(macs)).isEmpty();
  }

  @Test
  void eachMethodSetsTheMemberThatAFindingBlames() {
    assertThat(blamed(EITHER.presentMode(PresentMode.MAILBOX)))
        .containsExactly(ImageField.PRESENT_MODE);
    assertThat(blamed(EITHER.compositeAlpha(CompositeAlpha.PRE_MULTIPLIED)))
        .containsExactly(ImageField.COMPOSITE_ALPHA);
    assertThat(blamed(EITHER.images(0))).containsExactly(ImageField.IMAGES);
    assertThat(blamed(EITHER.colorSpace(ColorSpace.DISPLAY_NATIVE)))
        .containsExactly(ImageField.COLOR_SPACE);
    assertThat(blamed(SwapchainQuery.of(B8G8R8A8_SRGB).features(FormatFeature.DISJOINT)))
        .containsExactly(ImageField.FEATURES);
  }

  @Test
  void usagesAddUpAndReplaceOnlyTheDefault() {
    assertThat(RGBA.toString()).contains(" USAGE=COLOR_ATTACHMENT,");
    assertThat(RGBA.usage(ImageUsage.TRANSFER_DST).toString()).contains(" USAGE=TRANSFER_DST,");
    assertThat(RGBA.usage(ImageUsage.COLOR_ATTACHMENT).usage(List.of(ImageUsage.SAMPLED)))
        .isEqualTo(RGBA.usage(ImageUsage.SAMPLED, ImageUsage.COLOR_ATTACHMENT));
  }

  @Test
  void aNullIsRefusedAtTheCall() {
    assertThrows(NullPointerException.class, () -> SwapchainQuery.of(null));
    assertThrows(
        NullPointerException.class, () -> RGBA.presentMode(PresentMode.FIFO, (PresentMode) null));
    assertThrows(NullPointerException.class, () -> RGBA.colorSpace(null));
  }

  /** On X11, lavapipe offers BGRA but not RGBA, and stores into UNORM but not into sRGB. */
  @Test
  void aQueryPicksOnARealSurface() {
    String[] extensions = VirtualWindow.INSTANCE_EXTENSIONS.toArray(new String[0]);
    try (ValidatedInstance instance = new ValidatedInstance(TestBed.LAVAPIPE, 3, extensions);
        VirtualWindow window = new VirtualWindow(instance.physicalDevice().getInstance(), 96, 64);
        MemoryStack stack = stackPush()) {
      Gpu gpu = Gpu.of(instance.physicalDevice());
      long surface = window.surface();

      SwapchainCapabilities screen =
          EITHER
              .presentMode(PresentMode.MAILBOX, PresentMode.FIFO)
              .optionalUsage(ImageUsage.STORAGE, ImageUsage.TRANSFER_SRC)
              .images(5)
              .query(gpu, surface);
      VkSwapchainCreateInfoKHR info = screen.createInfo(stack, 1, 1);
      assertThat(info.imageFormat()).isEqualTo(VK10.VK_FORMAT_B8G8R8A8_SRGB);
      assertThat(info.presentMode()).isEqualTo(KHRSurface.VK_PRESENT_MODE_MAILBOX_KHR);
      assertThat(info.imageExtent().width()).isEqualTo(96);
      assertThat(info.minImageCount()).isEqualTo(5);
      assertThat(screen.usage())
          .containsExactly(ImageUsage.COLOR_ATTACHMENT, ImageUsage.TRANSFER_SRC);
      assertThat(EITHER.viewFormats(B8G8R8A8_UNORM).query(gpu, surface).requiredExtensions())
          .contains("VK_KHR_swapchain_mutable_format");

      assertThat(RGBA.isSupportedOn(gpu)).isTrue();
      assertThat(RGBA.find(gpu, surface)).isEmpty();
      assertThat(
              assertThrows(UnsupportedImageException.class, () -> RGBA.query(gpu, surface))
                  .findings())
          .isEqualTo(RGBA.check(gpu, surface));
      assertThat(RGBA.check(gpu, surface).get(0).field()).isEqualTo(ImageField.FORMAT);
      assertThrows(UnsupportedImageException.class, () -> EITHER.images(0).find(gpu, surface));
      assertThat(instance.takeErrors()).isEmpty();
    }
  }
}
