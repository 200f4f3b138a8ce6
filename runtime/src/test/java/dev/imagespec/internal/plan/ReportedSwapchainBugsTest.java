package dev.imagespec.internal.plan;

import static com.google.common.truth.Truth.assertThat;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.vkCreateSwapchainKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkDestroySwapchainKHR;

import dev.imagespec.Extent;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.ImageField;
import dev.imagespec.SurfaceTransform;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.SwapchainPlan;
import dev.imagespec.Verdict;
import dev.imagespec.internal.driver.WindowSurface;
import dev.imagespec.internal.facts.SurfaceFacts;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.population.TargetDevice;
import dev.imagespec.internal.surface.SurfaceTargets;
import dev.imagespec.support.PresentingGpu;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.testbed.TestBed;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** Five mistakes from the public bug reports of games and libraries. Each is caught or avoided. */
final class ReportedSwapchainBugsTest {
  private static final String VUID = "VUID-VkSwapchainCreateInfoKHR-";

  /** Returns the only finding of a swapchain, after checking that its only fix passes. */
  private static Finding refusal(String target, String members, String fix) {
    List<Finding> findings = SwapchainSpecs.check(target, members);
    assertThat(findings).hasSize(1);
    assertThat(findings.get(0).verdict()).isEqualTo(Verdict.UNSUPPORTED);
    assertThat(findings.get(0).fixes()).containsExactly(fix);
    assertThat(SwapchainSpecs.check(target, members, fix)).isEmpty();
    return findings.get(0);
  }

  @Test
  void aFrameworkThatLooksOnlyForRgbaIsToldToAddBgraForMacs() {
    Finding finding =
        refusal(
            "gpuinfo-macos", "format = R8G8B8A8_SRGB", "format = {R8G8B8A8_SRGB, B8G8R8A8_SRGB}");

    assertThat(finding.field()).isEqualTo(ImageField.FORMAT);
    assertThat(finding.toString()).contains("79 of 84 devices in gpuinfo-macos lack it");
    assertThat(finding.toString()).contains("5 of 84 devices in gpuinfo-macos report no surface");
  }

  @Test
  void aLibraryThatAsksForOpaqueCompositingIsToldToAddInheritForPhones() {
    Finding finding =
        refusal(
            "gpuinfo-android",
            "format = R8G8B8A8_SRGB, compositeAlpha = OPAQUE",
            "compositeAlpha = {OPAQUE, INHERIT}");

    assertThat(finding.field()).isEqualTo(ImageField.COMPOSITE_ALPHA);
    assertThat(finding.toString()).contains("1,445 of 1,445 devices in gpuinfo-android lack it");
  }

  @Test
  void anExampleThatStoresToAnSrgbSwapchainIsToldToAddUnorm() {
    Finding finding =
        refusal(
            "gpuinfo-android",
            "format = R8G8B8A8_SRGB, usage = {COLOR_ATTACHMENT, STORAGE}",
            "format = {R8G8B8A8_SRGB, R8G8B8A8_UNORM}");

    assertThat(finding.field()).isEqualTo(ImageField.USAGE);
    assertThat(finding.toString()).contains("usage = COLOR_ATTACHMENT, optionalUsage = STORAGE");
  }

  @Test
  void aDemoThatIgnoresTheSurfacesExtentGetsItAllTheSame() {
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 1);
        MemoryStack stack = stackPush()) {
      SwapchainCapabilities screen = test.query(test.window.surface(), "format = B8G8R8A8_SRGB");
      VkDevice device = test.device(screen.requiredExtensions(), screen.requiredFeatures());
      VkSwapchainCreateInfoKHR info = screen.createInfo(stack, 800, 600);

      vkDestroySwapchainKHR(device, test.create(device, info, screen), null);
      info.imageExtent().set(800, 600);
      vkCreateSwapchainKHR(device, info, null, new long[1]);

      assertThat(String.join("\n", test.instance.takeErrors())).contains(VUID + "pNext-07781");
    }
  }

  /** A program that names the current transform promises to rotate, and else draws sideways. */
  @Test
  void aModThatDoesNotRotateIsUprightOnEveryPhoneThatLiesOnItsSide() {
    Extent landscape = new Extent(2400, 1080, 1);
    Extent largest = new Extent(4096, 4096, 1);
    WindowSurface.Geometry onItsSide =
        new WindowSurface.Geometry(
            landscape, new Extent(1, 1, 1), largest, SurfaceTransform.ROTATE_90);
    ImageDescription image =
        SwapchainSpecs.parse("format = R8G8B8A8_SRGB").candidate(Format.R8G8B8A8_SRGB, 1);
    List<TargetDevice> phones = SwapchainSpecs.target("gpuinfo-android").members();

    assertThat(phones).isNotEmpty();
    for (TargetDevice phone : phones) {
      SurfaceFacts surface = SurfaceTargets.reportedSurface(phone);
      SwapchainPlan plan =
          new PlannedSwapchain(image, largest, 1, surface, onItsSide, landscape, false);
      assertThat(plan.transform()).isEqualTo(SurfaceTransform.IDENTITY);
      assertThat(plan.extent()).isEqualTo(landscape);
    }
  }
}
