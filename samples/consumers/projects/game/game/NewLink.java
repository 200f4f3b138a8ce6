package game;

import dev.imagespec.Format;
import dev.imagespec.ImageUsage;
import dev.imagespec.device.Vulkan;
import dev.imagespec.dsl.ImageQuery;

/** Makes a query with a pNext struct that LWJGL 3.3.3 has no class for. */
public final class NewLink {
  private NewLink() {}

  public static void main(String[] args) {
    try (Vulkan vulkan = Vulkan.open()) {
      System.out.println(
          ImageQuery.of(Format.R8_UNORM)
              .usage64(ImageUsage.SAMPLED)
              .on(vulkan.gpus().get(0))
              .explain());
    }
  }
}
