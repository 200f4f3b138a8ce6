package game;

import static org.lwjgl.vulkan.VK10.*;

/**
 * Has a fallback that works, but asks only whether it can sample the format that it renders to. A
 * GPU that can only sample it would meet the demands of the fallback, and never takes it.
 */
public final class AsksTooLittle {
  private AsksTooLittle() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine().start();
    int format = VK_FORMAT_R4G4B4A4_UNORM_PACK16;
    if (!engine.supports(format, VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT)) {
      format = VK_FORMAT_R8G8B8A8_UNORM;
    }
    engine.image(format, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT, 1);
  }
}
