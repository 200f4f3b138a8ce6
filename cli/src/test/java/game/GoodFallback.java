package game;

import static org.lwjgl.vulkan.VK10.*;

/** Asks for a depth format with stencil. Vulkan guarantees one of the two that it tries. */
public final class GoodFallback {
  private GoodFallback() {}

  public static void main(String[] args) {
    createDepth(new SmallEngine().start());
  }

  static void createDepth(SmallEngine engine) {
    for (int format : new int[] {VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_D32_SFLOAT_S8_UINT}) {
      if (engine.supports(format, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT)) {
        engine.image(format, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, 1);
        return;
      }
    }
    throw new IllegalStateException("no depth format");
  }
}
