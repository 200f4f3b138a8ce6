package dev.imagespec.swapchain;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSurface.VK_ERROR_SURFACE_LOST_KHR;
import static org.lwjgl.vulkan.KHRSurface.vkDestroySurfaceKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkDestroySwapchainKHR;

import dev.imagespec.Extent;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.PresentMode;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.UnsupportedImageException;
import dev.imagespec.VulkanException;
import dev.imagespec.WindowMinimizedException;
import dev.imagespec.device.Gpu;
import dev.imagespec.device.Vulkan;
import dev.imagespec.generated.DeclaredSet;
import dev.imagespec.generated.DeclaredSwapchain;
import dev.imagespec.generated.SwapchainDeclaration;
import dev.imagespec.support.PresentingGpu;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.testbed.TestBed;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.EXTHeadlessSurface;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkHeadlessSurfaceCreateInfoEXT;
import org.lwjgl.vulkan.VkInstance;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** The run-time side, on lavapipe with a window under Xvfb. Its surface offers only BGRA. */
final class WindowSwapchainTest {
  private static final SwapchainDeclaration SCREEN =
      SwapchainDeclaration.of("Screen", Format.R8G8B8A8_SRGB, Format.B8G8R8A8_SRGB)
          .presentMode(PresentMode.SHARED_DEMAND_REFRESH, PresentMode.MAILBOX, PresentMode.FIFO)
          .optionalUsage(ImageUsage.STORAGE, ImageUsage.TRANSFER_DST);

  private static final class Screen extends DeclaredSwapchain {
    Screen(Gpu gpu, long surface) {
      super(SCREEN.query(gpu, surface));
    }
  }

  private static final class RgbaGame extends DeclaredSet {
    private static final SwapchainDeclaration RGBA =
        SwapchainDeclaration.of("Screen", Format.R8G8B8A8_SRGB);

    RgbaGame(Gpu gpu) {
      super(gpu, required(RGBA));
    }

    RgbaGame(Gpu gpu, long surface) {
      super(gpu, surface, required(RGBA));
    }
  }

  @Test
  void itTakesTheFirstChoicesThatTheSurfaceSupportsAndFollowsTheWindowsSize() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 0);
        MemoryStack stack = stackPush()) {
      Screen screen = new Screen(test.gpu, test.window.surface());
      VkDevice device = test.device(screen.requiredExtensions(), screen.requiredFeatures());
      VkSwapchainCreateInfoKHR before = screen.createInfo(stack, 1, 1);
      long first = test.create(device, before, screen);
      test.window.resize(300, 200);
      VkSwapchainCreateInfoKHR after = screen.createInfo(stack, 1, 1, first);
      vkDestroySwapchainKHR(device, test.create(device, after, screen), null);
      vkDestroySwapchainKHR(device, first, null);

      assertThat(screen.toString())
          .isEqualTo(
              "Screen: B8G8R8A8_SRGB, SRGB_NONLINEAR, TRANSFER_DST and COLOR_ATTACHMENT, MAILBOX, OPAQUE");
      assertThat(screen.requiredExtensions()).containsExactly("VK_KHR_swapchain");
      assertThat(screen.presentQueueFamilies()).containsExactly(0);
      assertThat(before.imageExtent().width()).isEqualTo(160);
      assertThat(after.imageExtent().width()).isEqualTo(300);
      assertThat(after.oldSwapchain()).isEqualTo(first);
      assertThat(after.clipped()).isTrue();
    }
  }

  @Test
  void aSurfaceWithoutASizeTakesTheProgramsAndTellsAMinimisedWindow() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE_26, 1, "VK_EXT_headless_surface");
        MemoryStack stack = stackPush()) {
      VkInstance instance = test.gpu.physicalDevice().getInstance();
      long[] surface = new long[1];
      EXTHeadlessSurface.vkCreateHeadlessSurfaceEXT(
          instance, VkHeadlessSurfaceCreateInfoEXT.calloc(stack).sType$Default(), null, surface);
      SwapchainCapabilities screen =
          test.query(surface[0], "format = B8G8R8A8_UNORM, usage = TRANSFER_SRC");
      VkDevice device = test.device(screen.requiredExtensions(), screen.requiredFeatures());
      VkSwapchainCreateInfoKHR wide = screen.createInfo(stack, 1_000_000, 2);
      vkDestroySwapchainKHR(device, test.create(device, wide, screen), null);

      assertThat(wide.imageExtent().width()).isEqualTo(16_384);
      assertThat(wide.clipped()).isFalse();
      assertThat(screen.plan(640, 480).orElseThrow().extent()).isEqualTo(new Extent(640, 480, 1));
      assertThat(screen.plan(640, 0)).isEmpty();
      assertThrows(WindowMinimizedException.class, () -> screen.createInfo(stack, 0, 0));
      assertThrows(IllegalArgumentException.class, () -> screen.plan(-1, 480));
      assertThrows(IllegalStateException.class, () -> screen.viewCreateInfo(stack, 1));
      vkDestroySurfaceKHR(instance, surface[0], null);
    }
  }

  @Test
  void aSurfaceThatCannotServeASpecExplainsItAsTheBuildDoes() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 1)) {
      long surface = test.window.surface();
      UnsupportedImageException rgba =
          assertThrows(
              UnsupportedImageException.class, () -> test.query(surface, "format = R8G8B8A8_SRGB"));
      UnsupportedImageException hdr =
          assertThrows(
              UnsupportedImageException.class,
              () -> test.query(surface, "format = B8G8R8A8_SRGB, colorSpace = HDR10_HLG"));
      Finding inBuild = SwapchainSpecs.check("gpuinfo-ios", "format = R8G8B8A8_SRGB").get(0);

      assertThat(rgba.findings().get(0).reason())
          .isEqualTo(inBuild.reason().replace("gpuinfo-ios", test.gpu.name()));
      assertThat(rgba.findings().get(0).fixes()).isEqualTo(inBuild.fixes());
      assertThat(hdr).hasMessageThat().contains("an instance with VK_EXT_swapchain_colorspace");
    }
  }

  @Test
  void aSetJudgesAPlayersGpuOnItsOwnSurfaceOrOnNone() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 1)) {
      assertThat(new RgbaGame(test.gpu).isSupported()).isTrue();
      assertThat(new RgbaGame(test.gpu).requiredExtensions()).containsExactly("VK_KHR_swapchain");
      assertThat(new RgbaGame(test.gpu, test.window.surface()).isSupported()).isFalse();
    }
  }

  @Test
  void aLostSurfaceIsAVulkanException() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 1)) {
      Screen screen = new Screen(test.gpu, test.window.surface());
      test.window.destroyWindow();

      VulkanException lost = assertThrows(VulkanException.class, () -> screen.plan(1, 1));

      assertThrows(VulkanException.class, () -> new Screen(test.gpu, test.window.surface()));
      assertThat(lost.result()).isEqualTo(VK_ERROR_SURFACE_LOST_KHR);
      assertThat(lost).hasMessageThat().contains("VK_ERROR_SURFACE_LOST_KHR");
    }
  }

  @Test
  void aMissingSurfaceAndAForeignInstanceAreNamed() {
    TestBed.LAVAPIPE.select();
    try (Vulkan vulkan = Vulkan.open()) {
      Gpu gpu = vulkan.gpus().get(0);

      assertThat(assertThrows(IllegalArgumentException.class, () -> new Screen(gpu, 0)))
          .hasMessageThat()
          .contains("surface is VK_NULL_HANDLE");
      assertThat(assertThrows(IllegalArgumentException.class, () -> new Screen(gpu, 1)))
          .hasMessageThat()
          .contains("lacks VK_KHR_surface");
      assertThat(new RgbaGame(gpu).explain()).contains("an instance with VK_KHR_surface");
    }
  }
}
