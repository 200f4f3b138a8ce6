package game;

import static org.lwjgl.vulkan.VK10.*;

/** Refuses to start without BC textures. */
public final class RequiredFeature {
  private RequiredFeature() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine();
    if (!engine.offered.textureCompressionBC()) {
      SmallEngine.decline("no BC textures");
    }
    engine.start(info -> info.pEnabledFeatures(engine.features().textureCompressionBC(true)));
    engine.image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT, 1);
  }
}
