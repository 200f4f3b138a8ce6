package game;

import static org.lwjgl.vulkan.VK10.*;

import org.lwjgl.vulkan.*;

/** Enables every feature of Vulkan 1.0 to 1.2 that the GPU offers, and needs none of them. */
public final class EnablesEverything {
  private EnablesEverything() {}

  public static void main(String[] args) {
    SmallEngine engine = new SmallEngine(VK12.VK_API_VERSION_1_2);
    if (engine.hasVulkan12()) {
      VkPhysicalDeviceFeatures2 all =
          VkPhysicalDeviceFeatures2.calloc(engine.stack)
              .sType$Default()
              .pNext(VkPhysicalDeviceVulkan11Features.calloc(engine.stack).sType$Default())
              .pNext(VkPhysicalDeviceVulkan12Features.calloc(engine.stack).sType$Default());
      VK11.vkGetPhysicalDeviceFeatures2(engine.gpu, all);
      engine.start(info -> info.pNext(all));
    } else {
      engine.start(info -> info.pEnabledFeatures(engine.offered));
    }
    engine.image(VK_FORMAT_R8G8B8A8_UNORM, VK_IMAGE_USAGE_SAMPLED_BIT, 1);
  }
}
