package dev.imagespec.evidence;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.KHRSwapchain.vkCreateSwapchainKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkDestroySwapchainKHR;
import static org.lwjgl.vulkan.KHRSwapchain.vkGetSwapchainImagesKHR;
import static org.lwjgl.vulkan.VK10.VK_SUCCESS;
import static org.lwjgl.vulkan.VK10.vkCreateImageView;
import static org.lwjgl.vulkan.VK10.vkDestroyImageView;

import dev.imagespec.CompositeAlpha;
import dev.imagespec.Finding;
import dev.imagespec.Format;
import dev.imagespec.SwapchainCapabilities;
import dev.imagespec.internal.explain.SpecFindings;
import dev.imagespec.internal.image.BitMasks;
import dev.imagespec.internal.image.Spec;
import dev.imagespec.internal.plan.ChosenSwapchain;
import dev.imagespec.internal.plan.WindowTargets;
import dev.imagespec.internal.population.ResolvedTarget;
import dev.imagespec.support.PresentingGpu;
import dev.imagespec.support.RandomSwapchains;
import dev.imagespec.support.SwapchainSpecs;
import dev.imagespec.testbed.TestBed;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDevice;
import org.lwjgl.vulkan.VkImageViewCreateInfo;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** Compares the verdicts on swapchains with the validation layer, on a window under Xvfb. */
final class SwapchainAgreementTest {
  private static final int SPECS = Integer.getInteger("imagespec.swapchains", 250);

  @ParameterizedTest
  @CsvSource({
    "LAVAPIPE, 1, VK_KHR_get_surface_capabilities2",
    "LAVAPIPE_26, 4, VK_EXT_swapchain_colorspace"
  })
  void everyAcceptedSpecCreatesAndRecreatesAValidSwapchainWithViews(
      TestBed bed, int version, String instanceExtension) {
    RandomSwapchains random = new RandomSwapchains(version);
    int accepted = 0;
    try (PresentingGpu test = new PresentingGpu(bed, version, instanceExtension)) {
      for (int i = 0; i < SPECS; i++) {
        String members = random.next();
        Spec spec = SwapchainSpecs.parse(members);
        SwapchainCapabilities screen =
            ChosenSwapchain.find("Screen", spec, test.gpu, test.window.surface());
        if (screen != null) {
          createAndRecreate(test, spec, screen, members + " became " + screen);
          accepted++;
        }
      }
    }
    System.out.println(bed + " accepted " + accepted + " of " + SPECS + " random swapchains");
    assertThat(accepted).isAtLeast(SPECS / 5);
  }

  private static void createAndRecreate(
      PresentingGpu test, Spec spec, SwapchainCapabilities screen, String description) {
    VkDevice device = test.device(screen.requiredExtensions(), screen.requiredFeatures());
    try (MemoryStack stack = stackPush()) {
      long first = test.create(device, screen.createInfo(stack, 1, 1), description);
      long second = test.create(device, screen.createInfo(stack, 1, 1, first), description);
      vkDestroySwapchainKHR(device, first, null);
      IntBuffer count = stack.callocInt(1);
      vkGetSwapchainImagesKHR(device, second, count, null);
      LongBuffer images = stack.mallocLong(count.get(0));
      vkGetSwapchainImagesKHR(device, second, count, images);
      List<VkImageViewCreateInfo> views = new ArrayList<>();
      if ((spec.request().usage() & BitMasks.THROUGH_VIEWS) != 0) {
        views.add(screen.viewCreateInfo(stack, images.get(0)));
        for (Format format : spec.request().viewFormats()) {
          views.add(screen.viewCreateInfo(stack, images.get(0), format));
        }
      }
      for (VkImageViewCreateInfo info : views) {
        long[] view = new long[1];
        int result = vkCreateImageView(device, info, null, view);
        assertWithMessage(description).that(test.instance.takeErrors()).isEmpty();
        assertThat(result).isEqualTo(VK_SUCCESS);
        vkDestroyImageView(device, view[0], null);
      }
      vkDestroySwapchainKHR(device, second, null);
    }
  }

  @Test
  void aSpecWithoutFallbacksIsRefusedExactlyWhenTheLayerObjectsAndForARuleThatItCites() {
    List<String> formats = List.of("B8G8R8A8_SRGB", "B8G8R8A8_UNORM", "R8G8B8A8_SRGB");
    List<String> changes = new ArrayList<>();
    List.of("IMMEDIATE", "MAILBOX", "FIFO_RELAXED").forEach(m -> changes.add("presentMode = " + m));
    List.of(CompositeAlpha.values()).forEach(alpha -> changes.add("compositeAlpha = " + alpha));
    List.of("TRANSFER_DST", "SAMPLED", "STORAGE", "INPUT_ATTACHMENT", "TRANSIENT_ATTACHMENT")
        .forEach(usage -> changes.add("usage = {COLOR_ATTACHMENT, " + usage + "}"));
    Set<String> cited = new TreeSet<>();
    try (PresentingGpu test = new PresentingGpu(TestBed.LAVAPIPE, 1)) {
      ResolvedTarget window = WindowTargets.read(test.gpu, test.window.surface());
      for (String format : formats) {
        for (String change : changes) {
          Spec spec = SwapchainSpecs.parse("compositeAlpha = OPAQUE, format = " + format, change);
          List<String> ours =
              SpecFindings.check(spec, List.of(window)).stream().map(Finding::vuid).toList();
          List<String> layers = rulesThatTheLayerCites(test, spec);
          assertWithMessage("%s, %s: %s", format, change, layers)
              .that(layers.isEmpty() ? ours.isEmpty() : !Collections.disjoint(ours, layers))
              .isTrue();
          cited.addAll(ours);
        }
      }
    }
    assertThat(cited.size()).isAtLeast(4);
  }

  /** Tries to create a spec's first choices as they are. */
  private static List<String> rulesThatTheLayerCites(PresentingGpu test, Spec spec) {
    VkDevice device = test.device(Set.of("VK_KHR_swapchain"), Set.of());
    try (MemoryStack stack = stackPush()) {
      VkSwapchainCreateInfoKHR info =
          test.query(test.window.surface(), "format = B8G8R8A8_UNORM")
              .createInfo(stack, 1, 1)
              .imageFormat(spec.formats().get(0).vkValue())
              .imageUsage((int) spec.request().usage())
              .presentMode(spec.presentation().presentModes().get(0).vkValue())
              .compositeAlpha((int) spec.presentation().compositeAlphas().get(0).vkValue());
      long[] swapchain = new long[1];
      if (vkCreateSwapchainKHR(device, info, null, swapchain) == VK_SUCCESS) {
        vkDestroySwapchainKHR(device, swapchain[0], null);
      }
      return test.instance.takeErrors().stream().map(error -> error.split(" ", 2)[0]).toList();
    }
  }
}
