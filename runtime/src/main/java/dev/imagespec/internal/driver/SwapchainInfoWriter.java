package dev.imagespec.internal.driver;

import static java.util.Objects.requireNonNull;

import dev.imagespec.ImageFlag;
import dev.imagespec.ImageUsage;
import dev.imagespec.VulkanBit;
import dev.imagespec.internal.image.FormatQuery;
import dev.imagespec.internal.image.ImageDescription;
import dev.imagespec.internal.image.SurfaceRequest;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.KHRSwapchainMutableFormat;
import org.lwjgl.vulkan.VkSwapchainCreateInfoKHR;

/** Fills a {@code VkSwapchainCreateInfoKHR} on a program's stack. */
public final class SwapchainInfoWriter {
  /** With these usages a program can read an image back, and needs its hidden pixels too. */
  private static final long READ_BACK =
      VulkanBit.toVk(ImageUsage.TRANSFER_SRC, ImageUsage.SAMPLED, ImageUsage.STORAGE);

  private SwapchainInfoWriter() {}

  /**
   * Describes the choices that stay the same when a window changes. The caller adds the surface,
   * the image count, the extent, the transform and the old swapchain.
   *
   * @param image has one present mode and one composite alpha
   */
  public static VkSwapchainCreateInfoKHR write(MemoryStack stack, ImageDescription image) {
    SurfaceRequest presentation = requireNonNull(image.presentation());
    FormatQuery query = image.request();
    VkSwapchainCreateInfoKHR info =
        VkSwapchainCreateInfoKHR.calloc(stack)
            .sType$Default()
            .imageFormat(query.format().vkValue())
            .imageColorSpace(presentation.colorSpace().vkValue())
            .imageArrayLayers(1)
            .imageUsage((int) query.usage())
            .compositeAlpha((int) presentation.compositeAlphas().get(0).vkValue())
            .presentMode(presentation.presentModes().get(0).vkValue())
            .clipped((query.usage() & READ_BACK) == 0);
    if (image.has(ImageFlag.MUTABLE_FORMAT)) {
      info.flags(KHRSwapchainMutableFormat.VK_SWAPCHAIN_CREATE_MUTABLE_FORMAT_BIT_KHR)
          .pNext(InputChain.write(stack, query, true));
    }
    return info;
  }
}
