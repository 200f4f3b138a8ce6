package game;

import static org.lwjgl.vulkan.VK10.*;

/** Falls back to a format that it never asks about, and that most of those GPUs lack too. */
public final class BadFallback {
  private BadFallback() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine().start();
    boolean hasD24 =
        engine.supports(
            VK_FORMAT_D24_UNORM_S8_UINT, VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT);
    int format = hasD24 ? VK_FORMAT_D24_UNORM_S8_UINT : VK_FORMAT_X8_D24_UNORM_PACK32;
    engine.image(format, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT, 1);
  }
}
