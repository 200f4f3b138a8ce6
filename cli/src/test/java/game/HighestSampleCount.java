package game;

import static org.lwjgl.vulkan.VK10.*;

import org.lwjgl.vulkan.VkPhysicalDeviceLimits;

/** Renders with the highest sample count that both colour and depth attachments allow. */
public final class HighestSampleCount {
  private HighestSampleCount() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine().start();
    VkPhysicalDeviceLimits limits = engine.properties.limits();
    int samples =
        Integer.highestOneBit(
            limits.framebufferColorSampleCounts() & limits.framebufferDepthSampleCounts());
    engine.image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, samples);
    engine.image(VK_FORMAT_D16_UNORM, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, samples);
  }
}
