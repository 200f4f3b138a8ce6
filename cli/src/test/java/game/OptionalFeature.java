package game;

import static org.lwjgl.vulkan.VK10.*;

/** Uses compressed textures where the GPU has them. */
public final class OptionalFeature {
  private OptionalFeature() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine();
    boolean compressed = engine.offered.textureCompressionBC();
    engine.start(info -> info.pEnabledFeatures(engine.features().textureCompressionBC(compressed)));
    int format = compressed ? VK_FORMAT_BC7_SRGB_BLOCK : VK_FORMAT_R8G8B8A8_SRGB;
    engine.image(format, VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT, 1);
  }
}
